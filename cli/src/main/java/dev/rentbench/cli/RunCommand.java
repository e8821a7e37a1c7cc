package dev.rentbench.cli;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.plan.PlannedCell;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.sweep.Backlog;
import dev.rentbench.experiments.sweep.DryRun;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.sweep.Workers;
import dev.rentbench.experiments.text.Figures;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code run} command, which plays an experiment's matches, stores them and reports the results. */
@Command(
        name = "run",
        description = {
            "Play every match of an experiment. With no file, play the tour: nine learners under attack.",
            "A flag overrides the same key in the file. Without a file, flags change a default experiment.",
            "To resume a stopped run, give the same command again."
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
        PreparedExperiment prepared = watchdog.watch(() -> experiment.prepareOrTour(flags));
        Path directory = out.orUnderResults(prepared.source().title());
        if (dryRun) {
            console.warn(prepared.warnings());
            estimate(prepared, directory, threads, watchdog);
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

    /** Prints how many matches the experiment has, and how long those that are not yet stored would take to play. */
    private void estimate(PreparedExperiment prepared, Path directory, int threads, Watchdog watchdog)
            throws InterruptedException {
        List<Cell> planned =
                prepared.plan().cells().stream().map(PlannedCell::cell).toList();
        long matches = (long) planned.size() * prepared.plan().experiment().replications();
        Backlog backlog = ResultStore.glance(directory, stored -> new Backlog(prepared.plan(), stored));
        PrintWriter text = console.out();
        text.println(Figures.count(matches, "match", "matches") + " in "
                + Figures.count(planned.size(), "cell", "cells") + ".");
        long approximate = planned.stream().filter(Cell::isApproximate).count();
        if (approximate > 0) {
            text.println(Figures.count(approximate, "cell", "cells") + " would be approximate, from tau-leaping.");
        }
        Sweeps.storedAlready(matches, backlog, directory).ifPresent(text::println);
        double seconds = watchdog.watch(() -> DryRun.seconds(prepared.plan(), backlog, threads));
        text.println("Estimated time: " + Figures.duration(seconds) + " on "
                + Figures.count(threads, "thread", "threads") + ".");
    }

    private static Workers.Cluster cluster() {
        return ServiceLoader.load(Workers.Cluster.class)
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("--spark: Spark is not on the class path; see docs/guides/spark.md"));
    }
}
