package dev.rentbench.cli;

import dev.rentbench.bench.profile.PairingCosts;
import dev.rentbench.bench.profile.StackSampler;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.Backlog;
import dev.rentbench.experiments.sweep.Sweep;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import dev.rentbench.reports.bench.ProfileReport;
import dev.rentbench.reports.table.Table;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays an experiment under a profiler, and reports where its time and memory went. */
@Command(
        name = "profile",
        description = "Play an experiment under a profiler. Writes a flame graph, and the time, leaps"
                + " and allocation of each learner against each principal.",
        footer = "  rentbench profile examples/noisy-menu.yaml --engine step --horizons 1e6")
final class ProfileCommand extends Subcommand {
    @Mixin
    ExperimentFlags experiment = new ExperimentFlags();

    @Mixin
    OutFlag out = new OutFlag();

    @Option(names = "--jfr", description = "Use Java Flight Recorder even where async-profiler is available.")
    boolean jfr;

    ProfileCommand(Console console) {
        super(console, ExperimentFlags.PARAMETERS);
    }

    @Override
    public Integer call() throws InterruptedException {
        int threads = flags.threads();
        Watchdog watchdog = Watchdog.of(flags.root(), console);
        PreparedExperiment prepared = watchdog.watch(() -> experiment.prepare(flags));
        Path directory = out.create(prepared.source().title() + "-profile");
        console.warn(prepared.warnings());
        try (Workers workers = new ThreadWorkers(prepared.plan(), threads);
                Interruption interruption = new Interruption()) {
            Sweep sweep = new Sweep(prepared.plan(), Backlog.all(prepared.plan()), workers);
            PairingCosts costs = new PairingCosts(prepared.plan(), sweep);
            StackSampler sampler = StackSampler.start(jfr);
            try (ProgressBar bar = new ProgressBar(console, "matches")) {
                sweep.run(costs, result -> {}, bar, () -> interruption.requested() || watchdog.givesUp());
            }
            StackSampler.writeFlameGraph(sampler.stop().get(), directory.resolve("flamegraph.html"));
            Table table = ProfileReport.table(costs.costs());
            OutputFile.write(directory.resolve("profile.csv"), table::writeCsv);
            console.out().print(table.toText());
            console.out().flush();
            costs.failures().forEach(console::error);
            console.note("Wrote profile.csv and " + directory.resolve("flamegraph.html") + ", with " + sampler.tool());
            watchdog.throwIfGivenUp();
            return costs.failures().isEmpty() ? Main.FINE : Main.FAILED;
        }
    }
}
