package dev.rentbench.bench.injected;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/** Adds warm-up iterations until the fork is steady, and records how long that took and whether it happened. */
public class WarmUp implements InternalProfiler {
    private @Nullable Steadiness steadiness;
    private CpuStopwatch stopwatch = new CpuStopwatch();
    private long compilerAtStart;

    @Override
    public String getDescription() {
        return "Warms up until the fork is steady";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.WARMUP) {
            if (steadiness == null) {
                steadiness =
                        new Steadiness(iteration.getCount(), iteration.getTime().convertTo(TimeUnit.NANOSECONDS));
            }
            compilerAtStart = NativeThreads.compilerNanos();
            stopwatch = new CpuStopwatch();
        }
    }

    @Override
    @SuppressWarnings("rawtypes") // As JMH declares it.
    public Collection<? extends Result> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        Steadiness progress = steadiness;
        if (progress == null) {
            return List.of();
        }
        if (iteration.getType() == IterationType.MEASUREMENT) {
            // JMH keeps no result of a warm-up iteration, so the first measured one carries the report.
            steadiness = null;
            return List.of(
                    new ScalarResult(
                            ForkMetrics.WARM_UP_TIME, (double) progress.nanos() / 1e6, "ms", AggregationPolicy.SUM),
                    new ScalarResult(
                            ForkMetrics.UNSTEADY_FORKS, progress.isSteady() ? 0 : 1, "counts", AggregationPolicy.SUM));
        }
        long wall = stopwatch.wall();
        long cpu = stopwatch.benchmarkThreads();
        // Speed is taken per unit of CPU time, so that a machine that becomes less busy does not look like warming up.
        progress.add(
                (double) result.getMetadata().getAllOps() / (double) (cpu > 0 ? cpu : wall),
                wall,
                Math.max(stopwatch.compiling(), NativeThreads.compilerNanos() - compilerAtStart));
        setCount(iteration, progress.iterations() + (goesOn(progress.wantsMore()) ? 1 : 0));
        return List.of();
    }

    /** Returns whether another warm-up iteration follows, given whether this fork wants one. */
    boolean goesOn(boolean wanted) {
        return wanted;
    }

    /**
     * Changes the number of warm-up iterations. JMH offers no way to do that, but it reads this field again before each
     * iteration.
     */
    static void setCount(IterationParams warmUp, int count) {
        for (Class<?> type = IterationParams.class; type != null; type = type.getSuperclass()) {
            try {
                Field field = type.getDeclaredField("count");
                field.setAccessible(true);
                field.setInt(warmUp, count);
                return;
            } catch (ReflectiveOperationException notInThisClass) {
                // If no class has the field, the planned warm-up runs, and the fork is reported if that was too short.
            }
        }
    }
}
