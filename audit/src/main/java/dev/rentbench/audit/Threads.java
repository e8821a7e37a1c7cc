package dev.rentbench.audit;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

/**
 * Limits the threads of an audit. All of its parallel work is done in parallel streams, and a stream that starts on a
 * thread of a pool stays in that pool.
 */
final class Threads {
    private Threads() {}

    /** Keeps this many threads busy with the work while the calling thread waits, and throws whatever it throws. */
    static <T> T limitedTo(int threads, Supplier<T> work) {
        // The pool may start a spare thread while one of its threads waits for another. It must be allowed to, because
        // nested streams can otherwise leave every thread waiting for a task that none is free to run.
        ForkJoinPool pool = new ForkJoinPool(threads);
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
