package dev.rentbench.bench.results;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One benchmark's result in one run.
 *
 * @param value the score that JMH reports, in {@code unit}
 * @param forks for each fork, the scores of its iterations; empty if the file does not list them
 * @param secondary the scores of other metrics, such as allocation, by name
 * @param settings the run's settings, as far as the file records them
 */
public record Score(
        BenchmarkId id,
        double value,
        String unit,
        List<List<Double>> forks,
        Map<String, Double> secondary,
        Map<RunSetting, String> settings) {
    private static final Map<String, Double> NANOS = Map.of(
            "ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "min", 6e10, "hr", 3.6e12,
            "day", 8.64e13);

    /** Returns whether the unit suits the mode: ops/s or the like for throughput, and ns/op or the like for a time. */
    boolean hasUnitOfItsMode() {
        return id.isExact()
                ? unit.equals("work/op")
                : !Double.isNaN(toBase(unit)) && unit.startsWith("ops/") == id.isThroughput();
    }

    /**
     * Returns each fork's mean score. Statistics are based on these means, because the iterations of one fork share a
     * JVM and so are not independent.
     */
    public List<Double> forkMeans() {
        return forks.stream().map(Score::mean).toList();
    }

    /** Returns the value of a setting of the run, or an empty string if the file does not record it. */
    public String setting(RunSetting setting) {
        return settings.getOrDefault(setting, "");
    }

    /**
     * Returns the bytes allocated per operation, or NaN if JMH's GC profiler was off. When nothing is allocated, JMH
     * omits the figure per operation but still writes the allocation rate, so that case gives 0.
     */
    public double allocation() {
        return secondary.getOrDefault("gc.alloc.rate.norm", secondary.containsKey("gc.alloc.rate") ? 0 : Double.NaN);
    }

    /** Converts the scores to another unit of the same kind, such as from us/op to ns/op. */
    public Score in(String otherUnit) {
        double factor = unit.equals(otherUnit) ? 1 : toBase(unit) / toBase(otherUnit);
        List<List<Double>> converted = forks.stream()
                .map(fork -> fork.stream().map(score -> score * factor).toList())
                .toList();
        return new Score(id, value * factor, otherUnit, converted, secondary, settings);
    }

    Score named(BenchmarkId other) {
        return new Score(other, value, unit, forks, secondary, settings);
    }

    /**
     * Combines several runs of one benchmark into one result that has all their forks. A run that lists no forks counts
     * as a single fork, since it ran in JVMs of its own.
     */
    static Score pooled(List<Score> runs) {
        Score first = runs.get(0);
        if (runs.size() == 1) {
            return first;
        }
        List<List<Double>> forks = runs.stream()
                .map(run -> run.in(first.unit))
                .flatMap(run -> run.forks.isEmpty() ? Stream.of(List.of(run.value)) : run.forks.stream())
                .toList();
        Map<RunSetting, String> settings = new EnumMap<>(RunSetting.class);
        runs.stream()
                .flatMap(run -> run.settings.entrySet().stream())
                .distinct()
                .forEach(setting -> settings.merge(setting.getKey(), setting.getValue(), (a, b) -> a + " and " + b));
        Map<String, Double> secondary = runs.stream()
                .flatMap(run -> run.secondary.entrySet().stream())
                .collect(Collectors.groupingBy(Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)));
        return new Score(
                first.id, mean(forks.stream().map(Score::mean).toList()), first.unit, forks, secondary, settings);
    }

    private static double mean(List<Double> values) {
        return values.stream().reduce(0.0, Double::sum) / values.size();
    }

    /** Returns the logarithm of a score, negated for throughput, so that a greater value is always slower. */
    public double logCost(double score) {
        return id.isThroughput() ? -Math.log(score) : Math.log(score);
    }

    /** Returns the factor that converts a score in this unit to ns/op or ops/ns, or NaN if the unit is unknown. */
    private static double toBase(String unit) {
        return unit.startsWith("ops/")
                ? 1 / NANOS.getOrDefault(unit.substring(4), Double.NaN)
                : NANOS.getOrDefault(unit.replaceFirst("/op$", ""), Double.NaN);
    }
}
