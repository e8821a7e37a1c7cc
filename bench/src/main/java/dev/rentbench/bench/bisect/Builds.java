package dev.rentbench.bench.bisect;

import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.BuildFailure;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Builds the commits of a checkout in a cache directory, two at a time. */
public record Builds(Checkout checkout, Path cache) {
    /** Something that is done with the build of a commit. */
    @FunctionalInterface
    interface Use<T> {
        T apply(Commit commit, Build build) throws Unmeasurable, InterruptedException;
    }

    /** Builds and uses two commits at once, and returns the two results. If either fails, the other is stopped. */
    <T> List<T> withBoth(Commit first, Commit second, Use<T> use) throws Unmeasurable, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(2, ThreadWorkers::daemon);
        try {
            CompletionService<T> tasks = new ExecutorCompletionService<>(threads);
            Future<T> one = tasks.submit(() -> use.apply(first, build(first)));
            Future<T> other = tasks.submit(() -> use.apply(second, build(second)));
            tasks.take().get();
            return List.of(one.get(), other.get());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Unmeasurable cause) {
                throw cause;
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

    private Build build(Commit commit) throws Unmeasurable, InterruptedException {
        try {
            return checkout.tryToBuild(commit.hash(), cache);
        } catch (BuildFailure failure) {
            throw new Unmeasurable(commit.shortHash() + " does not build: " + failure.getMessage());
        }
    }
}
