package dev.rentbench.bench.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A secondary metric of one benchmark in one run: a figure that a profiler or a counter reports beside the score.
 *
 * @param unit the unit of the value, or an empty string if the file records none
 * @param reportedError half the width of JMH's confidence interval, or NaN if the file has none
 * @param forks for each fork, the values of its iterations; empty if the file does not list them
 */
public record Metric(String name, double value, String unit, double reportedError, List<List<Double>> forks) {
    /** The name of the bytes allocated per operation, which JMH's GC profiler reports. */
    public static final String ALLOCATION = "gc.alloc.rate.norm";

    /** JMH's confidence intervals miss the true mean with this probability. */
    private static final double JMH_ALPHA = 0.001;

    private static final double LEAST_EVENTS_PER_FORK = 1.5;

    private static final String BYTES = "B/op";
    private static final String PER_ITERATION = "/iteration";
    private static final Set<String> COUNTED_UNITS = Set.of(BYTES, "#/op", "insns/clk", "clks/insn");
    private static final Set<String> SUMMED_UNITS = Set.of("counts", "#", "ms");
    private static final Pattern NOT_SUMMED = Pattern.compile(".*\\.(avg|p[01]\\.\\d+)|compiler\\.time\\.total");
    private static final Set<String> SUMMED_TIMES = Set.of("gc.time", "compiler.time.profiled");
    private static final Pattern LEADING_MARK = Pattern.compile("^[^\\p{Alnum}]+(?=\\p{Alnum})");

    /**
     * Creates a metric from the figures in a result file. JMH adds some metrics up over all the iterations, so that
     * they grow with the number of forks. These become a mean per iteration, which runs of any length can share.
     *
     * @param iterations the number of measured iterations in all the forks together
     */
    static Metric read(
            String name, double value, String unit, double error, List<List<Double>> forks, double iterations) {
        if (!isSummed(name, unit)) {
            return new Metric(name, value, unit, error, forks);
        }
        double mean = forks.isEmpty() ? value / Math.max(1, iterations) : Score.meanOfForks(forks);
        return new Metric(name, mean, unit + PER_ITERATION, Double.NaN, forks);
    }

    /** Returns whether JMH's own profilers add such a metric up over the iterations. */
    public static boolean isSummed(String name, String unit) {
        return (SUMMED_UNITS.contains(unit) && !NOT_SUMMED.matcher(name).matches()) || SUMMED_TIMES.contains(name);
    }

    /**
     * Returns a metric's name as JMH 1.37 writes it. Older versions put a middle dot before a profiler's metrics, as in
     * {@code ·gc.count}, and the name of the benchmark's method before a percentile, as in {@code parse·p0.99}.
     */
    static String modernName(String written, BenchmarkId id) {
        String name = LEADING_MARK.matcher(written).replaceFirst("").replace('·', ':');
        String method = id.benchmark().substring(id.benchmark().lastIndexOf('.') + 1);
        return name.startsWith(method + ":p") ? name.substring(method.length() + 1) : name;
    }

    /** Combines several runs' values into one metric that has all their forks, as {@link Score#pooled} does. */
    static Metric pooled(List<Metric> runs) {
        Metric first = runs.get(0);
        if (runs.size() == 1) {
            return first;
        }
        List<List<Double>> forks = new ArrayList<>();
        for (Metric run : runs) {
            Optional<Metric> converted = run.in(first.unit);
            if (converted.isEmpty()) {
                return new Metric(first.name, Double.NaN, first.unit, Double.NaN, List.of());
            }
            Metric same = converted.get();
            forks.addAll(same.forks.isEmpty() ? List.of(List.of(same.value)) : same.forks);
        }
        return new Metric(first.name, Score.meanOfForks(forks), first.unit, Double.NaN, forks);
    }

    /** Returns a metric that is 0 in each of this one's forks. */
    Metric zero(String otherName, String otherUnit) {
        return new Metric(otherName, 0, otherUnit, 0, Score.scaled(forks, 0));
    }

    /** Converts the metric to another unit, or returns empty if the two units measure different things. */
    public Optional<Metric> in(String otherUnit) {
        double factor = unit.isEmpty() || otherUnit.isEmpty() ? 1 : Units.factor(unit, otherUnit);
        return Double.isNaN(factor)
                ? Optional.empty()
                : Optional.of(new Metric(
                        name, value * factor, otherUnit, reportedError * factor, Score.scaled(forks, factor)));
    }

    public double[] forkMeans() {
        return forks.stream().mapToDouble(Score::mean).toArray();
    }

    /**
     * Returns half the width of the 99.9% confidence interval that JMH gives, which treats every iteration as an
     * independent sample. Returns NaN if it is unknown.
     */
    public double errorOverIterations() {
        double[] values =
                forks.stream().flatMap(List::stream).mapToDouble(x -> x).toArray();
        return values.length < 2
                ? reportedError
                : TDistribution.of(values.length - 1).inverseSurvivalProbability(JMH_ALPHA / 2)
                        * Math.sqrt(Variance.of(values).getAsDouble() / values.length);
    }

    /** Returns whether a greater value is better, as for a throughput or for instructions per cycle. */
    public boolean isHigherBetter() {
        return Units.isThroughput(unit) || unit.equals("insns/clk") || name.equals("IPC");
    }

    /** Returns whether the metric is a time or a throughput, such as a percentile of the benchmark's latency. */
    public boolean isTimed() {
        return Units.isTimed(unit);
    }

    /** Returns whether the metric counts bytes or events for each operation or instruction, and reads no clock. */
    public boolean isCounted() {
        return COUNTED_UNITS.contains(unit) || name.equals(ALLOCATION);
    }

    /**
     * Returns whether the metric is an amount per second or per iteration. A faster benchmark does more operations in
     * that time, so such a metric rises although no operation costs more.
     */
    public boolean followsSpeed() {
        return !Units.isThroughput(unit)
                && Stream.of("/sec", "/s", PER_ITERATION).anyMatch(unit::endsWith);
    }

    /**
     * Returns the size below which a value or a change is only noise. The GC profiler's own allocation shows as a
     * fraction of a byte per operation. A sum is a whole number in each fork, so forks can agree by chance and hide
     * that one event more or less is noise.
     */
    public double noiseFloor() {
        if (unit.endsWith(PER_ITERATION)) {
            return LEAST_EVENTS_PER_FORK / (forks.isEmpty() ? 1 : forks.get(0).size());
        }
        return unit.equals(BYTES) || name.equals(ALLOCATION) ? 1 : 0;
    }
}
