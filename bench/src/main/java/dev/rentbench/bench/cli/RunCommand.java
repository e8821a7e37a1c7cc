package dev.rentbench.bench.cli;

import dev.rentbench.bench.experiment.Job;
import dev.rentbench.bench.experiment.Plan;
import dev.rentbench.bench.sweep.Backlog;
import dev.rentbench.bench.sweep.Pilot;
import dev.rentbench.bench.sweep.Sweep;
import dev.rentbench.bench.sweep.ThreadWorkers;
import dev.rentbench.bench.sweep.Workers;
import dev.rentbench.core.BadInputException;
import dev.rentbench.reports.results.Study;
import dev.rentbench.reports.run.RunReport;
import dev.rentbench.reports.store.ResultStore;
import dev.rentbench.reports.text.Figures;
import java.nio.file.Files;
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
            "Flags replace the keys of the file or the tour. The same command resumes a stopped run."
        },
        footer = "  rentbench run --learners ucb,ue-se-t --principals ucb-probe,creep --horizons 1e6,1e12")
final class RunCommand extends Subcommand {
    @Mixin
    ExperimentFlags experiment = new ExperimentFlags();

    @Mixin
    OutFlag out = new OutFlag();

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
        Job job = experiment.job(flags);
        Study study = job.study(console.command(), Product.version());
        Path directory = out.orUnderResults(job.draft().title());
        if (dryRun) {
            console.warn(job.warnings());
            estimate(job.plan(), study, directory, threads);
            return Main.FINE;
        }
        try (Workers workers = spark == null
                        ? new ThreadWorkers(job.plan(), threads)
                        : cluster().connect(spark, job);
                ResultStore store = ResultStore.in(directory);
                Interruption interruption = new Interruption()) {
            console.warn(job.warnings());
            store.begin(study);
            Backlog backlog = new Backlog(job.plan(), store::finished);
            if (backlog.missing() < study.matches()) {
                console.note(stored(study, backlog) + " in " + directory + " already.");
            }
            try (ProgressBar bar = new ProgressBar(console, "matches")) {
                Sweep sweep = new Sweep(job.plan(), backlog, workers);
                sweep.run(sweep, Sweep.Sink.of(store), bar, interruption::requested);
            }
            return ReportCommand.publish(RunReport.write(store, study, directory), directory, console);
        }
    }

    private void estimate(Plan plan, Study study, Path directory, int threads) {
        Backlog backlog;
        if (Files.exists(directory.resolve(ResultStore.FILE_NAME))) {
            try (ResultStore store = ResultStore.existing(directory)) {
                backlog = new Backlog(plan, store::finished);
            }
        } else {
            backlog = Backlog.all(plan);
        }
        console.out()
                .println(Figures.count(study.matches(), "match", "matches") + " in "
                        + Figures.count(study.cells().size(), "cell", "cells") + ".");
        if (backlog.missing() < study.matches()) {
            console.out().println(stored(study, backlog) + " in " + directory + " already.");
        }
        console.out()
                .println("Estimated time: " + Figures.duration(Pilot.seconds(plan, backlog, threads)) + " on "
                        + Figures.count(threads, "thread", "threads") + ".");
    }

    private static String stored(Study study, Backlog backlog) {
        return Figures.count(study.matches() - backlog.missing(), "match is", "matches are");
    }

    private static Workers.Cluster cluster() {
        return ServiceLoader.load(Workers.Cluster.class)
                .findFirst()
                .orElseThrow(() -> new BadInputException("--spark: Spark is not on the class path; see docs/spark.md"));
    }
}
