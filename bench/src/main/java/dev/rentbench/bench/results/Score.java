package dev.rentbench.bench.results;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One benchmark's result.
 *
 * @param forks the scores of each fork's iterations; empty if the file has no fork data
 * @param secondary the other metrics' scores, by name without the dot that JMH put before some until 1.37
 * @param settings those that the file gives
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

    /** Whether this is a time per operation, or operations per time, in a unit that JMH writes. */
    static boolean isUnit(String unit) {
        return !Double.isNaN(toBase(unit));
    }

    /** The mean of each fork, the unit of replication. */
    public List<Double> forkMeans() {
        return forks.stream().map(Score::mean).toList();
    }

    /** Empty if the file does not say. */
    public String setting(RunSetting setting) {
        return settings.getOrDefault(setting, "");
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
                forks.stream()
                        .map(fork -> fork.stream().map(score -> score * factor).toList())
                        .toList(),
                secondary,
                settings);
    }

    Score named(BenchmarkId other) {
        return new Score(other, value, unit, forks, secondary, settings);
    }

    /** Runs of one benchmark as one result. A run without fork data counts as a fork, since it had its own JVMs. */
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
