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

/** Has workers play a backlog, and hands their results to a sink on the calling thread as they arrive. */
public final class Sweep implements Workers.Listener {
    /** The most work that a kill can lose, beyond the matches under way. */
    private static final long COMMIT_NANOS = 100_000_000;

    /** Workers wait while so many results are still to be stored, which keeps memory flat. */
    private static final int MOST_WAITING = 64;

    /** Hears how far a sweep has come. */
    @FunctionalInterface
    public interface Progress {
        /** Called several times a second. The time left costs a pass over the cells. */
        void report(long finished, long total, DoubleSupplier secondsLeft);
    }

    /** Takes the results. */
    @FunctionalInterface
    public interface Sink {
        void add(Task.Result result);

        /** Makes what was added last. */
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
    private final BlockingQueue<Optional<Task.Result>> arrivals = new ArrayBlockingQueue<>(MOST_WAITING);

    public Sweep(Plan plan, Backlog backlog, Workers workers) {
        this.backlog = backlog;
        this.workers = workers;
        forecast = new Forecast(plan, backlog);
    }

    /**
     * Returns when the backlog is done or {@code stopped} says so, with all that has finished committed.
     *
     * @param listener this sweep, or something that passes on to it what the workers say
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

    /** Returns whether the workers came to their end. */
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
