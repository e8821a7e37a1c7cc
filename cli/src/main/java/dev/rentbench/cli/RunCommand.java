package dev.rentbench.cli;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.sweep.Backlog;
import dev.rentbench.experiments.sweep.DryRun;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import dev.rentbench.experiments.text.Figures;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Play every match of an experiment, or with no file the built-in tour of the paper.",
            "Flags replace the keys of the file. Without a file they replace those of the tour, less its approximate cells.",
            "The same command resumes a stopped run."
        },
        footer = "  rentbench run --learners ucb,ue-se-t --principals ucb-probe,creep --horizons 1e6,1e12")
final class RunCommand extends Subcommand {
    @Mixin
    ExperimentFlags experiment = new ExperimentFlags();

    @Mixin
    OutFlag out = new OutFlag();

    @Mixin
    CellsFlag cells = new CellsFlag();

    @Option(names = "--dry-run", description = "Print the number of matches and the estimated time, and write nothing.")
    boolean dryRun;

    @Option(names = "--spark", paramLabel = "MASTER", description = "Play the matches on this Apache Spark master.")
    @Nullable
    String spark;

    RunCommand(Console console) {
        super(console, ExperimentFlags.PARAMETERS);
    }

    @Override
    public Integer call() throws InterruptedException {
        int threads = flags.threads();
        if (spark != null && !experiment.plugins.processes.isEmpty()) {
            throw new BadInputException(
                    "--process starts programs on this machine only, so it does not go with --spark");
        }
        Watchdog watchdog = Watchdog.of(flags.root(), console);
        PreparedExperiment prepared = watchdog.watch(() -> experiment.prepare(flags));
        Path directory = out.orUnderResults(prepared.source().title());
        if (dryRun) {
            console.warn(prepared.warnings());
            estimate(
                    prepared.plan(),
                    prepared.describe(console.command(), Version.version()),
                    directory,
                    threads,
                    watchdog);
            return Main.FINE;
        }
        try (Workers workers = spark == null
                ? new ThreadWorkers(prepared.plan(), threads)
                : cluster().connect(spark, prepared)) {
            return Sweeps.play(
                    prepared,
                    workers,
                    directory,
                    console,
                    watchdog,
                    results -> ReportCommand.publish(results, directory, cells.every, console));
        }
    }

    private void estimate(Plan plan, RunDescription run, Path directory, int threads, Watchdog watchdog)
            throws InterruptedException {
        Backlog backlog = ResultStore.glance(directory, stored -> new Backlog(plan, stored));
        console.out()
                .println(Figures.count(run.matches(), "match", "matches") + " in "
                        + Figures.count(run.cells().size(), "cell", "cells") + ".");
        long approximate = run.cells().stream().filter(Cell::isApproximate).count();
        if (approximate > 0) {
            console.out()
                    .println(Figures.count(approximate, "cell", "cells") + " would be tau-leapt, and so approximate.");
        }
        Sweeps.storedAlready(run, backlog, directory).ifPresent(console.out()::println);
        console.out()
                .println("Estimated time: "
                        + Figures.duration(watchdog.watch(() -> DryRun.seconds(plan, backlog, threads))) + " on "
                        + Figures.count(threads, "thread", "threads") + ".");
    }

    private static Workers.Cluster cluster() {
        return ServiceLoader.load(Workers.Cluster.class)
                .findFirst()
                .orElseThrow(() -> new BadInputException("--spark: Spark is not on the class path; see docs/guides/spark.md"));
    }
}
