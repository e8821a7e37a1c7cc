package dev.rentbench.reports.bench;

import dev.rentbench.bench.profile.Cost;
import dev.rentbench.bench.profile.EngineAdvice;
import dev.rentbench.bench.profile.PairingCosts.Row;
import dev.rentbench.bench.profile.SweepProfile;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;

/** Puts what a sweep's profile shows into sentences. */
record ProfileFindings(SweepProfile profile) {
    private static final int MOST_NAMED = 4;

    /** With fewer samples, a method's share can be wrong by more than five percentage points. */
    private static final int FEW_SAMPLES = 400;

    String headline() {
        if (profile.rows().isEmpty()) {
            return "No match was played to its end.";
        }
        Cost total = profile.total();
        Row top = profile.rows().get(0);
        String times = "The matches took " + duration(total.cpuNanos()) + " of CPU time and "
                + duration(total.wallNanos()) + " of wall time.";
        return profile.rows().size() == 1
                ? times
                : times + " " + top.pairing().learner() + " against "
                        + top.pairing().principal() + " at T = " + Numbers.brief(top.horizon()) + " took the most: "
                        + Figures.percent(top.cost().cpuNanos() / total.cpuNanos()) + ".";
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (profile.stopped()) {
            warnings.add("The sweep was stopped, so this profile covers only the part that was played.");
        }
        profile.waiting().map(this::describe).ifPresent(warnings::add);
        return warnings;
    }

    String samples() {
        long samples = profile.samples().samples();
        return "From " + Figures.count(samples, "sample", "samples") + " by " + profile.profiler() + "."
                + (samples < FEW_SAMPLES ? " That is few, so the shares are rough." : "")
                + " A method's share includes the JDK and the libraries that it calls.";
    }

    String describe(EngineAdvice advice) {
        double saved = advice.cpuSeconds() - advice.estimatedCpuSeconds();
        return advice.flags() + " (" + (advice.approximate() ? "approximate" : "exact") + ") would save about "
                + Figures.percentAtLeast(saved * 1e9 / profile.total().cpuNanos()) + " of the CPU time. Judging by a"
                + " short trial, it needs " + Figures.duration(advice.estimatedCpuSeconds()) + " instead of "
                + Figures.duration(advice.cpuSeconds()) + " for " + list(advice.spedUp()) + "."
                + (advice.slowed().isEmpty()
                        ? ""
                        : " But that flag would step " + list(advice.slowed()) + ", so use it in a separate run.");
    }

    private static String list(List<EngineAdvice.Matches> matches) {
        return Figures.list(
                matches.stream()
                        .map(some -> some.learner() + " against " + some.principal() + " (T = "
                                + Figures.list(
                                        some.horizons().stream()
                                                .map(Numbers::brief)
                                                .toList(),
                                        MOST_NAMED) + ")")
                        .toList(),
                MOST_NAMED);
    }

    private String describe(SweepProfile.Wait wait) {
        Cost total = profile.total();
        SweepProfile.Conditions conditions = profile.conditions();
        String ratio =
                "Wall time is " + Figures.significant(total.wallNanos() / total.cpuNanos(), 2) + " times CPU time";
        return ratio
                + switch (wait) {
                    case OTHER_PROGRAM ->
                        ". A learner that runs as another program is neither sampled nor counted in the CPU time. The"
                                + " machine may also be busy.";
                    case MORE_THREADS_THAN_CORES ->
                        ", because the machine is busy: " + conditions.threads() + " threads share "
                                + Figures.count(conditions.cores(), "core", "cores")
                                + ". Go by the CPU time, or lower --threads.";
                    case JVM_THREADS ->
                        ". The cores were busy with the JVM's compiler and garbage collector, or with other programs."
                                + " Go by the CPU time.";
                    case BUSY_MACHINE ->
                        ", because the machine is busy" + (conditions.hasPlugIns() ? " or a plug-in waits" : "")
                                + ". Go by the CPU time.";
                };
    }

    private static String duration(double nanos) {
        return Figures.duration(nanos / 1e9);
    }
}
