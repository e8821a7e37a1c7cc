package dev.rentbench.bench.results;

import java.util.List;
import java.util.Map;

/**
 * One benchmark's result.
 *
 * @param forkMeans the mean of each fork, the unit of replication; empty if the file has no fork data
 * @param secondary the other metrics' scores, by name without the dot that JMH put before some until 1.37
 * @param jvm empty if the file does not say
 */
public record Score(
        BenchmarkId id, double value, String unit, List<Double> forkMeans, Map<String, Double> secondary, String jvm) {
    private static final Map<String, Double> NANOS = Map.of(
            "ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "min", 6e10, "hr", 3.6e12,
            "day", 8.64e13);

    /** Whether this is a time per operation, or operations per time, in a unit that JMH writes. */
    static boolean isUnit(String unit) {
        return !Double.isNaN(toBase(unit));
    }

    /** Bytes allocated per operation; NaN if the GC profiler was off. JMH leaves the metric out at exactly 0. */
    public double allocation() {
        return secondary.getOrDefault("gc.alloc.rate.norm", secondary.containsKey("gc.alloc.rate") ? 0 : Double.NaN);
    }

    /** The same result in another unit of its mode. */
    public Score in(String otherUnit) {
        double factor = unit.equals(otherUnit) ? 1 : toBase(unit) / toBase(otherUnit);
        return new Score(
                id,
                value * factor,
                otherUnit,
                forkMeans.stream().map(mean -> mean * factor).toList(),
                secondary,
                jvm);
    }

    /** The logarithm of a cost: greater is worse in every mode. */
    public double logCost(double score) {
        return id.isThroughput() ? -Math.log(score) : Math.log(score);
    }

    /** The factor to ns/op or ops/ns. */
    private static double toBase(String unit) {
        return unit.startsWith("ops/")
                ? 1 / NANOS.getOrDefault(unit.substring(4), Double.NaN)
                : NANOS.getOrDefault(unit.replaceFirst("/op$", ""), Double.NaN);
    }
}
