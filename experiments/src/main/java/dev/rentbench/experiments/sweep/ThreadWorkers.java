package dev.rentbench.experiments.sweep;

import dev.rentbench.experiments.plan.Plan;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Plays tasks on threads of this JVM. */
public final class ThreadWorkers implements Workers {
    /** A task should take about this long, so that the overhead of handing it out is small in comparison. */
    private static final long TASK_NANOS = 2_000_000;

    private final Plan plan;
    private final int threads;
    private final ExecutorService pool;

    public ThreadWorkers(Plan plan, int threads) {
        this.plan = plan;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, ThreadWorkers::daemon);
    }

    /**
     * Creates a daemon thread without starting it. A running match cannot be interrupted, so an ordinary thread would
     * keep the JVM alive after a run is stopped.
     */
    public static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "rentbench-worker");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public int parallelism() {
        return threads;
    }

    @Override
    public long taskNanos() {
        return TASK_NANOS;
    }

    @Override
    public void play(Iterator<Task> tasks, Listener listener) throws InterruptedException {
        Callable<Boolean> worker = () -> {
            for (Task task = next(tasks); task != null; task = next(tasks)) {
                listener.finished(task.play(plan, listener.started(task)));
            }
            return true;
        };
        for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(threads, worker))) {
            try {
                done.get();
            } catch (ExecutionException e) {
                throw new IllegalStateException("a worker stopped: " + e.getCause(), e);
            }
        }
    }

    private synchronized @Nullable Task next(Iterator<Task> tasks) {
        return !Thread.currentThread().isInterrupted() && tasks.hasNext() ? tasks.next() : null;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
