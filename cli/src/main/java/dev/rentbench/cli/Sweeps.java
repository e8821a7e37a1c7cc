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

/** Plays what a directory's store still lacks of an experiment. */
final class Sweeps {
    private Sweeps() {}

    /** Ctrl-C stops the play, and waits until {@code finish} has dealt with the results so far. */
    static <T> T play(
            PreparedExperiment prepared,
            Workers workers,
            Path directory,
            Console console,
            Watchdog watchdog,
            Function<RunResults, T> finish)
            throws InterruptedException {
        RunDescription run = prepared.describe(console.command(), Version.version());
        // In this order, a signal's halt waits for the store to close.
        try (Interruption interruption = new Interruption();
                ResultStore store = ResultStore.in(directory)) {
            console.warn(prepared.warnings());
            store.begin(run);
            Backlog backlog = new Backlog(prepared.plan(), store::finished);
            storedAlready(run, backlog, directory).ifPresent(console::note);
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

    static Optional<String> storedAlready(RunDescription run, Backlog backlog, Path directory) {
        long stored = run.matches() - backlog.missing();
        return stored == 0
                ? Optional.empty()
                : Optional.of(Figures.count(stored, "match is", "matches are") + " in " + directory + " already.");
    }
}
