package dev.rentbench.experiments.sweep;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Heartbeat;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import dev.rentbench.experiments.results.PlayedMatch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A unit of work for one worker: some matches of one cell, which is a group of matches that differ only in their seed.
 *
 * @param cell the cell's index in the plan
 */
public record Task(int cell, List<Integer> replications) implements Serializable {
    /**
     * The outcome of a task.
     *
     * @param failures the error message of each match that threw, keyed by the match's number (its replication)
     * @param story the record over time of match number 1, if the task played that match and the plan asks for one
     */
    public record Result(Task task, List<PlayedMatch> played, Map<Integer, String> failures, Optional<Story> story) {}

    /**
     * Plays the task's matches, and reports to {@code progress} the total number of periods played so far. A match that
     * throws is recorded as a failure, and the other matches are still played.
     */
    public Result play(Plan plan, LongConsumer progress) {
        PlannedCell planned = plan.cells().get(cell);
        try (TaskObserver observer = new TaskObserver(planned, progress, plan.tellsStory(cell))) {
            return play(planned, plan.tolerance(), observer);
        }
    }

    private Result play(PlannedCell planned, double tolerance, TaskObserver observer) {
        IntFunction<Seed> seeds = planned.seeds();
        List<PlayedMatch> played = new ArrayList<>();
        Map<Integer, String> failures = new TreeMap<>();
        int together = planned.engine() == Engine.LANES ? replications.size() : 1;
        for (int next = 0; next < replications.size(); ) {
            List<Integer> group = replications.subList(next, next + together);
            observer.startAt(group.get(0), next * planned.cell().horizon());
            try {
                List<Seed> groupSeeds = group.stream().map(seeds::apply).toList();
                long start = System.nanoTime();
                List<MatchResult> results = planned.engine().play(planned.match(), groupSeeds, observer, tolerance);
                long nanos = (System.nanoTime() - start) / together;
                IntStream.range(0, together)
                        .forEach(i -> played.add(new PlayedMatch(group.get(i), results.get(i), nanos)));
            } catch (Throwable e) {
                if (together > 1) {
                    // When matches are played side by side, a failure in one aborts them all. Play them again one at a
                    // time to find which ones fail.
                    together = 1;
                    continue;
                }
                failures.put(group.get(0), describe(e));
            }
            next += together;
        }
        return new Result(this, played, failures, observer.story);
    }

    /** Guesses the task's time in nanoseconds from its engine and number of auctions alone, erring on the long side. */
    public double guessedNanos(Plan plan) {
        return Forecast.cautiousGuess(plan.cells().get(cell)) * replications.size();
    }

    /**
     * Describes an exception in one line for the user. For the exceptions whose messages are written for users, the
     * line is just the message. For any other, it also gives the class and where the exception was thrown.
     */
    public static String describe(Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        boolean explained = failure instanceof RuleViolationException
                || failure instanceof Workers.Lost
                || failure instanceof BadInputException;
        String text = explained
                ? String.valueOf(failure.getMessage())
                : failure + (trace.length == 0 ? "" : " in " + trace[0]);
        return text.replaceAll("\\p{Cc}+", " ");
    }

    private static final class TaskObserver implements Observer, AutoCloseable {
        private final Heartbeat heartbeat;
        private final LongConsumer progress;
        private final boolean cellHasStory;
        private volatile int replication;
        private long periodsBefore;
        private Optional<Story> story = Optional.empty();

        TaskObserver(PlannedCell planned, LongConsumer progress, boolean cellHasStory) {
            this.progress = progress;
            this.cellHasStory = cellHasStory;
            heartbeat = Heartbeat.of(() -> planned.cell().describe() + ", replication " + replication);
        }

        void startAt(int replication, long periodsBefore) {
            this.replication = replication;
            this.periodsBefore = periodsBefore;
            heartbeat.beat();
        }

        @Override
        public void progress(long periods) {
            progress.accept(periodsBefore + periods);
            heartbeat.beat();
        }

        @Override
        public boolean wantsStory() {
            return cellHasStory && replication == 1;
        }

        @Override
        public void story(Story told) {
            story = Optional.of(told);
        }

        @Override
        public void close() {
            heartbeat.close();
        }
    }
}
