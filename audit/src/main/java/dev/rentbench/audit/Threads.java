package dev.rentbench.audit;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Limits the threads of an audit. All of its parallel work is done in parallel streams, and a stream that starts on a
 * thread of a pool stays in that pool.
 */
final class Threads {
    private static final long IDLE_SECONDS = 60;

    private Threads() {}

    /** Does the work on at most this many threads while the calling thread waits, and throws whatever it throws. */
    static <T> T limitedTo(int threads, Supplier<T> work) {
        // By default a pool starts a spare thread whenever one of its threads waits for another. The maximum size
        // forbids that, and the predicate lets the waiting thread simply wait.
        ForkJoinPool pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                0,
                threads,
                1,
                saturated -> true,
                IDLE_SECONDS,
                TimeUnit.SECONDS);
        try {
            return CompletableFuture.supplyAsync(work, pool).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdown();
        }
    }
}
