package dev.rentbench.bench.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * A JMH profiler that samples the stacks of a fork's one measured iteration, and none of its warm-up. It writes a file
 * with the profiler's name on the first line, and then the collapsed stacks.
 *
 * <p>It runs in the forks of older revisions too, so it may use only those classes of ours that {@link
 * RevisionProfiler} copies there.
 */
public final class ForkProfiler implements InternalProfiler {
    private final boolean onlyJfr;
    private final Path file;
    private @Nullable StackSampler sampler;

    /** JMH calls this constructor with the text after the colon in {@link #option}. */
    public ForkProfiler(String settings) {
        String[] words = settings.split(",", 2);
        onlyJfr = Boolean.parseBoolean(words[0]);
        file = Path.of(words[1]);
    }

    /** Returns the value of JMH's {@code -prof} option that starts this profiler. */
    static String option(boolean onlyJfr, Path file) {
        return ForkProfiler.class.getName() + ":" + onlyJfr + "," + file;
    }

    @Override
    public String getDescription() {
        return "Samples the stacks of the measured iteration";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            sampler = StackSampler.start(onlyJfr);
        }
    }

    @Override
    @SuppressWarnings("rawtypes") // As JMH declares it.
    public Collection<? extends Result> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (sampler != null) {
            try {
                Files.writeString(file, sampler.tool() + "\n" + sampler.stop().get());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return List.of();
    }
}
