package dev.rentbench.cli;

import dev.rentbench.audit.search.Deadline;
import dev.rentbench.bench.profile.CollapsedStacks;
import dev.rentbench.bench.profile.EngineAdvice;
import dev.rentbench.bench.profile.EngineAdviser;
import dev.rentbench.bench.profile.PairingCosts;
import dev.rentbench.bench.profile.Profile;
import dev.rentbench.bench.profile.StackSampler;
import dev.rentbench.bench.profile.SweepProfile;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.Backlog;
import dev.rentbench.experiments.sweep.Sweep;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import dev.rentbench.reports.bench.ProfileReport;
import dev.rentbench.reports.bench.ProfileTables;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays an experiment under a profiler, and reports where its time and memory went. */
@Command(
        name = "profile",
        description = {
            "Play an experiment under a profiler. Reports the CPU time, wall time, leaps and allocation of each"
                    + " learner against each principal at each horizon, the hot methods, and any faster engine.",
            "Ctrl-C stops the play, and still writes the profile."
        },
        footer = "  rentbench profile examples/noisy-menu.yaml --engine step --horizons 1e6")
final class ProfileCommand extends Subcommand {
    private static final double TRIAL_SECONDS_AFTER_STOP = 12;

    @Mixin
    ExperimentFlags experiment = new ExperimentFlags();

    @Mixin
    OutFlag out = new OutFlag();

    @Option(names = "--jfr", description = "Use Java Flight Recorder even where async-profiler is available.")
    boolean jfr;

    @Option(names = "--json", description = "Print the profile as JSON.")
    boolean json;

    ProfileCommand(Console console) {
        super(console, ExperimentFlags.PARAMETERS);
    }

    @Override
    public Integer call() throws InterruptedException {
        int threads = flags.threads();
        Watchdog watchdog = Watchdog.of(flags.root(), console);
        PreparedExperiment prepared = watchdog.watch(() -> experiment.prepare(flags));
        Plan plan = prepared.plan();
        Path directory = out.create(prepared.source().title() + "-profile");
        console.warn(prepared.warnings());
        try (Workers workers = new ThreadWorkers(plan, threads);
                Interruption interruption = new Interruption()) {
            BooleanSupplier stopped = () -> interruption.requested() || watchdog.givesUp();
            Sweep sweep = new Sweep(plan, Backlog.all(plan), workers);
            PairingCosts costs = new PairingCosts(plan, sweep);
            StackSampler sampler = StackSampler.start(jfr);
            long cpuAtStart = jvmCpuNanos();
            try (ProgressBar bar = new ProgressBar(console, "matches")) {
                sweep.run(costs, result -> {}, bar, stopped);
            }
            List<PairingCosts.Row> rows = costs.rows();
            double cpuNanos = (double) (jvmCpuNanos() - cpuAtStart);
            boolean wasStopped = stopped.getAsBoolean();
            CollapsedStacks stacks = CollapsedStacks.parse(sampler.stop().get());
            SweepProfile profile = new SweepProfile(
                    rows, Profile.ofJvm(stacks), sampler.tool(), cpuNanos, conditions(threads), wasStopped);
            save(profile, stacks, directory);
            // Ctrl-C during the trials ends them. After Ctrl-C during the sweep they still run, but only briefly.
            Deadline afterStop = Deadline.after(TRIAL_SECONDS_AFTER_STOP);
            List<EngineAdvice> advice = advice(
                    plan, profile, wasStopped ? () -> watchdog.givesUp() || afterStop.secondsLeft() < 0 : stopped);
            publish(new ProfileReport(profile, advice, costs.failures()), directory);
            costs.failures().forEach(console::error);
            watchdog.throwIfGivenUp();
            return costs.failures().isEmpty() ? Main.FINE : Main.FAILED;
        }
    }

    private SweepProfile.Conditions conditions(int threads) {
        return new SweepProfile.Conditions(
                threads,
                Runtime.getRuntime().availableProcessors(),
                !experiment.plugins.processes.isEmpty(),
                !experiment.plugins.jars.isEmpty());
    }

    /** Tries the other engines, and returns their advice. Returns none if {@code abandoned} becomes true first. */
    private static List<EngineAdvice> advice(Plan plan, SweepProfile profile, BooleanSupplier abandoned)
            throws InterruptedException {
        try {
            return abandoned.getAsBoolean()
                    ? List.of()
                    : Watchdog.watch(new EngineAdviser(plan, profile)::advice, () -> {
                        if (abandoned.getAsBoolean()) {
                            throw new CancellationException();
                        }
                    });
        } catch (CancellationException cancelled) {
            return List.of();
        }
    }

    private void save(SweepProfile profile, CollapsedStacks stacks, Path directory) {
        ProfileTables tables = new ProfileTables(profile);
        OutputFile.write(directory.resolve(ProfileReport.PAIRINGS_FILE), tables.pairingsCsv()::writeCsv);
        OutputFile.write(directory.resolve(ProfileReport.HORIZONS_FILE), tables.horizons(Integer.MAX_VALUE)::writeCsv);
        OutputFile.write(directory.resolve(ProfileReport.METHODS_FILE), tables.methods(Integer.MAX_VALUE)::writeCsv);
        stacks.write(directory.resolve(ProfileReport.STACKS_FILE));
        stacks.writeFlameGraph(directory.resolve(ProfileReport.FLAME_GRAPH_FILE));
        console.note("Wrote profile.csv, horizons.csv, methods.csv, stacks.collapsed and "
                + directory.resolve(ProfileReport.FLAME_GRAPH_FILE) + ", with " + profile.profiler());
    }

    private void publish(ProfileReport report, Path directory) {
        console.out().print(json ? report.toJson() : report.toText());
        console.out().flush();
        console.warn(report.warnings());
        write(report.page(console.command()), directory.resolve("profile.html"));
    }

    private static long jvmCpuNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }
}
