package dev.rentbench.bench.bisect;

import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.BuildFailure;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Concurrently;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Builds the commits of a checkout in a cache directory, two at a time. */
public record Builds(Checkout checkout, Path cache) {
    /** Something that is done with the build of a commit. */
    @FunctionalInterface
    interface Use<T> {
        T apply(Commit commit, Build build) throws Unmeasurable, InterruptedException;
    }

    /** Builds and uses two commits at once, and returns the two results. If either fails, the other is stopped. */
    <T> List<T> withBoth(Commit first, Commit second, Use<T> use) throws Unmeasurable, InterruptedException {
        List<Callable<T>> tasks = List.of(() -> use.apply(first, build(first)), () -> use.apply(second, build(second)));
        return Concurrently.run(tasks, Unmeasurable.class);
    }

    private Build build(Commit commit) throws Unmeasurable, InterruptedException {
        try {
            return checkout.tryToBuild(commit.hash(), cache);
        } catch (BuildFailure failure) {
            throw new Unmeasurable(commit.shortHash() + " does not build: " + failure.getMessage());
        }
    }
}
