package dev.rentbench.bench.results;

import dev.rentbench.bench.injected.ForkMetrics;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds signs in saved results that their timings may mislead, such as a busy machine or an unsteady fork. */
public final class Disturbances {
    public static final String ADVICE =
            "'rentbench bench --work' counts work in place of time, and load cannot move it";

    private Disturbances() {}

    /** Returns the warnings about a run that compares nothing. */
    public static List<String> of(JmhFile run) {
        return warnings("", List.of(run));
    }

    /** Returns the warnings about two runs that are compared. Runs whose forks were paired share their warnings. */
    public static List<String> of(JmhFile before, JmhFile after, boolean paired) {
        return paired
                ? warnings("", List.of(before, after))
                : Stream.concat(
                                warnings("in the run before, ", List.of(before)).stream(),
                                warnings("in the run after, ", List.of(after)).stream())
                        .toList();
    }

    /** Returns the share of one core that a benchmark's forks got, or NaN if that was not recorded. */
    public static double cpuShare(Score score) {
        return score.secondary().getOrDefault(ForkMetrics.CPU_SHARE, Double.NaN) / 100;
    }

    private static List<String> warnings(String prefix, List<JmhFile> sides) {
        List<String> warnings = new ArrayList<>();
        busy(sides)
                .ifPresent(evidence ->
                        warnings.add("the machine was busy, so the timings are noisy: " + evidence + ". " + ADVICE));
        names(sides, score -> score.secondary().getOrDefault(ForkMetrics.UNSTEADY_FORKS, 0.0) > 0)
                .ifPresent(names -> warnings.add("a fork of " + names + " was not steady when its warm-up reached the"
                        + " limit, so it may look slower than it is. A larger --iteration-ms raises the limit"));
        names(sides, score -> score.secondary().getOrDefault(ForkMetrics.UNPINNED_FORKS, 0.0) > 0)
                .ifPresent(names -> warnings.add("the forks of " + names + " could not be pinned to one core, which"
                        + " adds noise. Pinning needs the program taskset"));
        return warnings.stream().map(prefix::concat).toList();
    }

    private static Optional<String> busy(List<JmhFile> sides) {
        List<String> evidence = new ArrayList<>();
        sides.get(0)
                .provenance()
                .flatMap(Provenance::load)
                .filter(Load::wasBusy)
                .ifPresent(load -> {
                    evidence.add(load.busyChecks() + " of " + Figures.count(load.checks(), "check", "checks")
                            + " found it so");
                    if (load.lowestCpuShare() < Load.BUSY_SHARE) {
                        evidence.add(
                                "a thread got as little as " + Figures.percent(load.lowestCpuShare()) + " of a core");
                    }
                    if (Double.isFinite(load.highestLoadAverage())) {
                        evidence.add("the load average reached " + Figures.fixed(load.highestLoadAverage(), 1));
                    }
                });
        if (evidence.isEmpty()) {
            // Load holds up both forks of a pair. If only one side waited, its own code is the cause.
            names(
                            sides,
                            score -> sides.stream()
                                    .map(side -> side.scores().getOrDefault(score.id(), score))
                                    .allMatch(side -> cpuShare(side) < Load.BUSY_SHARE))
                    .ifPresent(names ->
                            evidence.add(names + " got less than " + Figures.percent(Load.BUSY_SHARE) + " of a core"));
        }
        return evidence.isEmpty() ? Optional.empty() : Optional.of(Figures.list(evidence, evidence.size()));
    }

    /** Names the first of the benchmarks that are affected on any side, and counts the rest. */
    private static Optional<String> names(List<JmhFile> sides, Predicate<Score> affected) {
        List<String> names = sides.stream()
                .flatMap(side -> side.scores().values().stream())
                .filter(affected)
                .map(score -> score.id().shortName())
                .distinct()
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(Figures.list(names, 2));
    }
}
