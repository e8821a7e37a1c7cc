package dev.rentbench.experiments.sweep;

import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.store.ResultStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;

/** Plays a backlog of matches on some workers, and passes each result to a sink on the calling thread. */
public final class Sweep implements Workers.Listener {
    /** Results are committed at this interval, so a killed JVM loses only about this much finished work. */
    private static final long COMMIT_NANOS = 100_000_000;

    /** Workers block while this many task results are waiting to be stored, so that memory use stays bounded. */
    private static final int MAX_QUEUED_RESULTS = 64;

    /** Receives progress reports while an experiment's matches are played. */
    @FunctionalInterface
    public interface Progress {
        /**
         * Receives the counts of finished and total matches several times a second. Calling {@code secondsLeft} scans
         * the whole experiment, so call it only when the estimate will be shown.
         */
        void report(long finished, long total, DoubleSupplier secondsLeft);
    }

    /** Receives the results of matches as they finish, for example to store them. */
    @FunctionalInterface
    public interface Sink {
        void add(Task.Result result);

        /** Makes the results added so far permanent. */
        default void commit() {}

        static Sink of(ResultStore store) {
            return new Sink() {
                @Override
                public void add(Task.Result result) {
                    int cell = result.task().cell();
                    result.played().forEach(played -> store.add(cell, played));
                    result.story().ifPresent(story -> store.addStory(cell, story));
                    result.failures().forEach((replication, message) -> store.addFailure(cell, replication, message));
                }

                @Override
                public void commit() {
                    store.commit();
                }
            };
        }
    }

    private final Backlog backlog;
    private final Workers workers;
    private final Forecast forecast;
    /** The results on their way from the workers to the sink. An empty element means that the workers have ended. */
    private final BlockingQueue<Optional<Task.Result>> arrivals = new ArrayBlockingQueue<>(MAX_QUEUED_RESULTS);

    public Sweep(Plan plan, Backlog backlog, Workers workers) {
        this.backlog = backlog;
        this.workers = workers;
        forecast = new Forecast(plan, backlog);
    }

    /**
     * Plays until no match is left or {@code stopped} returns true. Every result that has arrived is committed before
     * this method returns.
     *
     * @param listener either this object itself, or a wrapper that forwards every call to it
     */
    public void run(Workers.Listener listener, Sink sink, Progress progress, BooleanSupplier stopped)
            throws InterruptedException {
        FutureTask<Boolean> playing = new FutureTask<>(() -> {
            try {
                workers.play(backlog.tasks(workers), listener);
                return true;
            } finally {
                arrivals.put(Optional.empty());
            }
        });
        ThreadWorkers.daemon(playing).start();
        try {
            if (collect(sink, progress, stopped) && !stopped.getAsBoolean()) {
                playing.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            playing.cancel(true);
        }
    }

    /**
     * Passes results to the sink and reports progress. Returns true if the workers ended, and false if {@code stopped}
     * returned true first.
     */
    private boolean collect(Sink sink, Progress progress, BooleanSupplier stopped) throws InterruptedException {
        long total = backlog.missing();
        long finished = 0;
        long committed = System.nanoTime();
        boolean ended = false;
        while (!ended && !stopped.getAsBoolean()) {
            Optional<Task.Result> arrival = arrivals.poll(COMMIT_NANOS, TimeUnit.NANOSECONDS);
            if (arrival != null) {
                ended = arrival.isEmpty();
                arrival.ifPresent(sink::add);
                finished += arrival.map(result -> result.task().replications().size())
                        .orElse(0);
            }
            if (System.nanoTime() - committed >= COMMIT_NANOS) {
                sink.commit();
                forecast.sample(System.nanoTime());
                progress.report(finished, total, () -> forecast.secondsLeft(workers.parallelism(), System.nanoTime()));
                committed = System.nanoTime();
            }
        }
        List<Optional<Task.Result>> late = new ArrayList<>();
        arrivals.drainTo(late);
        late.forEach(arrival -> arrival.ifPresent(sink::add));
        sink.commit();
        return ended;
    }

    @Override
    public LongConsumer started(Task task) {
        return forecast.started(task, System.nanoTime());
    }

    @Override
    public void finished(Task.Result result) {
        forecast.finished(result);
        try {
            arrivals.put(Optional.of(result));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
