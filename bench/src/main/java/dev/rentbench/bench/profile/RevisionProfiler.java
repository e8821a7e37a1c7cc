package dev.rentbench.bench.profile;

import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.ClassFiles;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Profiles a benchmark in the JMH forks of one build, which may be older than this profiler. */
public final class RevisionProfiler implements Explainer.Forks {
    /** The classes that run in a fork. They are copied to its class path, because an older build lacks them. */
    private static final List<Class<?>> IN_FORK =
            List.of(ForkProfiler.class, StackSampler.class, FlightRecorderSampler.class);

    private static final long MEASURED_MILLIS = 2000;

    // A fork that yields fewer than FEW_SAMPLES got little of a core, so its JIT was held up too. Later forks then get
    // warm-up iterations and a measurement that are twice as long as usual.
    private static final int FEW_SAMPLES = 300;
    private static final List<String> LONGER_WARM_UP = List.of("-w", "1s");
    private static final long LONGER_MEASURED_MILLIS = 2 * MEASURED_MILLIS;

    /**
     * Without the first two flags, the JIT records where compiled code came from only at safepoints, and the samples
     * in an inlined method are charged to whichever method holds the nearest one. Without the last, Java Flight
     * Recorder keeps only 64 frames of a stack, and a leap's recursion is deeper.
     */
    private static final List<String> FLAGS_FOR_WHOLE_STACKS = List.of(
            "-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints", "-XX:FlightRecorderOptions=stackdepth=1024");

    private final Jmh jmh;
    private final Build build;
    private volatile boolean machineIsBusy;

    /** Takes the forks' JVM flags and the scratch directory from {@code jmh}, but none of its options. */
    public RevisionProfiler(Jmh jmh, Build build) {
        this.jmh = jmh;
        this.build = build;
    }

    /** Runs one fork, which warms up for as long as its harness asks and is then sampled. */
    @Override
    public Explainer.Fork profile(BenchmarkCase entry, boolean onlyJfr) throws InterruptedException {
        try (TemporaryDirectory directory = new TemporaryDirectory(jmh.scratch())) {
            Path classes = directory.path().resolve("classes");
            Path file = directory.path().resolve("stacks.txt");
            IN_FORK.forEach(type -> ClassFiles.copy(type, classes));
            long millis = machineIsBusy ? LONGER_MEASURED_MILLIS : MEASURED_MILLIS;
            List<String> options = new ArrayList<>(machineIsBusy ? LONGER_WARM_UP : List.of());
            options.addAll(List.of("-i", "1", "-r", millis + "ms", "-prof", ForkProfiler.option(onlyJfr, file)));
            List<String> flags = Stream.concat(FLAGS_FOR_WHOLE_STACKS.stream(), jmh.forkFlags().stream())
                    .toList();
            JsonNode result = new Jmh(
                            classes + File.pathSeparator + build.classPath(), options, flags, directory.path())
                    .run(entry, 1);
            String[] toolAndStacks = Files.readString(file).split("\n", 2);
            CollapsedStacks stacks = CollapsedStacks.parse(toolAndStacks[1]);
            String method = entry.benchmark().substring(entry.benchmark().lastIndexOf('.') + 1);
            Profile profile = Profile.ofBenchmark(stacks, method, pausedShare(result, millis));
            if (profile.samples() < FEW_SAMPLES) {
                machineIsBusy = true;
            }
            return new Explainer.Fork(toolAndStacks[0], stacks, profile);
        } catch (IOException e) {
            throw FileErrors.reading(jmh.scratch(), e);
        }
    }

    /** Returns the share of the iteration that garbage collection took, from the figures of JMH's GC profiler. */
    private static double pausedShare(JsonNode result, long iterationMillis) {
        double pausedMillis =
                result.path("secondaryMetrics").path("gc.time").path("score").asDouble(0);
        // An iteration runs on until its last operation ends. Every harness reports operations per second.
        double operationMillis =
                1000 / result.path("primaryMetric").path("score").asDouble(Double.POSITIVE_INFINITY);
        return Math.min(1, pausedMillis / Math.max((double) iterationMillis, operationMillis));
    }
}
