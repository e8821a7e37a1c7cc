package dev.rentbench.cli;

import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunResults;
import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.store.StoredResults;
import dev.rentbench.experiments.sweep.Backlog;
import dev.rentbench.experiments.sweep.Sweep;
import dev.rentbench.experiments.sweep.Workers;
import dev.rentbench.experiments.text.Figures;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** Plays the matches of an experiment that are not yet in a directory's result store, and saves them there. */
final class Sweeps {
    private Sweeps() {}

    /**
     * Plays the experiment's matches that are not yet stored in the directory, passes all the stored results to {@code
     * finish}, and returns what it returns. Ctrl-C stops the play early, but the JVM waits for {@code finish} to handle
     * the results so far before it exits.
     */
    static <T> T play(
            PreparedExperiment prepared,
            Workers workers,
            Path directory,
            Console console,
            Watchdog watchdog,
            Function<RunResults, T> finish)
            throws InterruptedException {
        RunDescription run = prepared.describe(console.command(), Version.version());
        // Resources close in reverse order. The store must close first, because after Ctrl-C the JVM exits as soon as
        // the interruption closes.
        try (Interruption interruption = new Interruption();
                ResultStore store = ResultStore.in(directory)) {
            console.warn(prepared.warnings());
            store.begin(run);
            Backlog backlog = new Backlog(prepared.plan(), store::finished);
            storedAlready(run.matches(), backlog, directory).ifPresent(console::note);
            try (ProgressBar bar = new ProgressBar(console, "matches")) {
                Sweep sweep = new Sweep(prepared.plan(), backlog, workers);
                sweep.run(sweep, Sweep.Sink.of(store), bar, () -> interruption.requested() || watchdog.givesUp());
            }
            store.checkpoint();
            T finished = finish.apply(new StoredResults(store, run));
            watchdog.throwIfGivenUp();
            return finished;
        }
    }

    /** Returns a sentence on how many of the run's matches the directory already holds, unless it holds none. */
    static Optional<String> storedAlready(long matches, Backlog backlog, Path directory) {
        long stored = matches - backlog.missing();
        return stored == 0
                ? Optional.empty()
                : Optional.of(Figures.count(stored, "match is", "matches are") + " in " + directory + " already.");
    }
}
