package dev.rentbench.bench.work;

import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Concurrently;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Has any build of rentbench play seeded matches, and returns how each was played and the work that it took. Each
 * method's {@code progress} receives the number of cases played so far, and the number to be played.
 *
 * @param plugins the jars of the user's own learners and principals
 * @param cache the directory in which each build's results are kept
 */
public record WorkMeter(List<Path> plugins, Path cache) {
    /** Returns a meter that keeps its results in the user's cache, beside the builds of other revisions. */
    public static WorkMeter of(List<Path> plugins) {
        return new WorkMeter(plugins, Checkout.cache().resolveSibling("work"));
    }

    /** Returns the names of the cases that the build can play. */
    public List<String> cases(Build build) throws InterruptedException {
        return measure(build, name -> false, (done, all) -> {}).available();
    }

    /** Plays the selected cases, except those that the same build has played before. */
    public WorkRun measure(Build build, Predicate<String> selected, BiConsumer<Long, Long> progress)
            throws InterruptedException {
        return run(List.of(new Measurement(this, build, selected, false)), progress)
                .get(0);
    }

    /** Plays all of the selected cases, whatever the cache holds. */
    public WorkRun measureAfresh(Build build, Predicate<String> selected, BiConsumer<Long, Long> progress)
            throws InterruptedException {
        return run(List.of(new Measurement(this, build, selected, true)), progress)
                .get(0);
    }

    /**
     * Measures two builds at once, and returns the older one's run first.
     *
     * @param afresh whether the newer build plays all of the selected cases, whatever the cache holds
     */
    public List<WorkRun> measureBoth(
            Build before, Build after, boolean afresh, Predicate<String> selected, BiConsumer<Long, Long> progress)
            throws InterruptedException {
        return run(
                List.of(new Measurement(this, before, selected, false), new Measurement(this, after, selected, afresh)),
                progress);
    }

    private static List<WorkRun> run(List<Measurement> measurements, BiConsumer<Long, Long> progress)
            throws InterruptedException {
        long playing =
                measurements.stream().filter(each -> !each.hasNothingToPlay()).count();
        int jvmsEach = (int) (Runtime.getRuntime().availableProcessors() / Math.max(1, playing));
        Runnable afterCase = () -> progress.accept(
                measurements.stream().mapToLong(Measurement::played).sum(),
                measurements.stream().mapToLong(Measurement::toPlay).sum());
        return Concurrently.run(measurements.stream()
                .<Callable<WorkRun>>map(each -> () -> each.run(jvmsEach, afterCase))
                .toList());
    }
}
