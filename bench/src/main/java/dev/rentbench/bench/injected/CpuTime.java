package dev.rentbench.bench.injected;

import java.util.ArrayList;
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

/** Records each iteration's CPU time per operation, and the share of its wall time in which the fork really ran. */
public final class CpuTime implements InternalProfiler {
    /** In a shorter measurement, handing work from thread to thread takes enough time to look like a busy machine. */
    private static final long SHORTEST_JUDGED_MICROS = 100_000;

    private CpuStopwatch stopwatch = new CpuStopwatch();
    private @Nullable Boolean judgesShare;

    @Override
    public String getDescription() {
        return "CPU time, and its share of the wall time";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (judgesShare == null && iteration.getType() == IterationType.MEASUREMENT) {
            // A benchmark of a learner that runs as another process waits for it, however quiet the machine is.
            judgesShare = iteration.getCount() * iteration.getTime().convertTo(TimeUnit.MICROSECONDS)
                            >= SHORTEST_JUDGED_MICROS
                    && ProcessHandle.current().children().findAny().isEmpty();
        }
        stopwatch = new CpuStopwatch();
    }

    @Override
    @SuppressWarnings("rawtypes") // As JMH declares it.
    public Collection<? extends Result> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        double wall = (double) stopwatch.wall();
        double cpu = (double) stopwatch.benchmarkThreads();
        double operations = (double) Math.max(1, result.getMetadata().getAllOps());
        List<ScalarResult> metrics = new ArrayList<>();
        metrics.add(new ScalarResult(ForkMetrics.CPU_TIME, cpu / operations, "ns/op", AggregationPolicy.AVG));
        if (Boolean.TRUE.equals(judgesShare)) {
            // The fork's other threads can hold up the benchmark, which is no sign of a busy machine. They explain at
            // most the time that is missing, since a long compilation is counted whole in the iteration where it ends.
            double others = (double) (stopwatch.caller() + stopwatch.collecting() + stopwatch.compiling());
            double ran = cpu + Math.min(others, Math.max(0, wall - cpu));
            metrics.add(new ScalarResult(ForkMetrics.CPU_SHARE, 100 * ran / wall, "%", AggregationPolicy.AVG));
        }
        return metrics;
    }
}
