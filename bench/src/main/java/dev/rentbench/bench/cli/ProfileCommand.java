package dev.rentbench.bench.cli;

import dev.rentbench.bench.experiment.Job;
import dev.rentbench.bench.measure.PairingCosts;
import dev.rentbench.bench.measure.StackSampler;
import dev.rentbench.bench.sweep.Backlog;
import dev.rentbench.bench.sweep.Sweep;
import dev.rentbench.bench.sweep.ThreadWorkers;
import dev.rentbench.bench.sweep.Workers;
import dev.rentbench.reports.text.Grid;
import dev.rentbench.reports.text.OutputFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "profile",
        description =
                "Play an experiment under a profiler: a flame graph, and each pairing's time, leaps and allocation.",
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
        Job job = experiment.job(flags);
        Path directory = out.create(job.draft().title() + "-profile");
        console.warn(job.warnings());
        try (Workers workers = new ThreadWorkers(job.plan(), threads);
                Interruption interruption = new Interruption()) {
            Sweep sweep = new Sweep(job.plan(), Backlog.all(job.plan()), workers);
            PairingCosts costs = new PairingCosts(job.plan(), sweep);
            StackSampler sampler = StackSampler.start(jfr);
            try (ProgressBar bar = new ProgressBar(console, "matches")) {
                sweep.run(costs, result -> {}, bar, interruption::requested);
            }
            StackSampler.writeFlameGraph(sampler.stop().get(), directory.resolve("flamegraph.html"));
            Grid table = costs.table();
            OutputFile.write(directory.resolve("profile.csv"), table::writeCsv);
            console.out().print(table.toText());
            console.out().flush();
            costs.failures().forEach(console::error);
            console.note("Wrote profile.csv and " + directory.resolve("flamegraph.html") + ", with " + sampler.tool());
            return costs.failures().isEmpty() ? Main.FINE : Main.FAILED;
        }
    }
}
