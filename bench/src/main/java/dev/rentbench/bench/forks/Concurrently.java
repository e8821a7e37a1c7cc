package dev.rentbench.bench.forks;

import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs a few tasks at once, each on its own thread. As soon as one fails, the others are interrupted. */
public final class Concurrently {
    private Concurrently() {}

    /** Returns the tasks' results in their order, or throws the first failure. */
    public static <T> List<T> run(List<Callable<T>> tasks) throws InterruptedException {
        return run(tasks, RuntimeException.class);
    }

    /** As {@link #run(List)}, for tasks that may also throw a checked exception of the given class. */
    public static <T, E extends Exception> List<T> run(List<Callable<T>> tasks, Class<E> expected)
            throws E, InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool(ThreadWorkers::daemon);
        try {
            CompletionService<T> running = new ExecutorCompletionService<>(threads);
            List<Future<T>> futures = tasks.stream().map(running::submit).toList();
            for (int ended = 0; ended < tasks.size(); ended++) {
                running.take().get();
            }
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException e) {
            if (expected.isInstance(e.getCause())) {
                throw expected.cast(e.getCause());
            }
            if (e.getCause() instanceof InterruptedException cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        }
    }
}
