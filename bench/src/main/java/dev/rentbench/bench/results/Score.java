package dev.rentbench.bench.results;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One benchmark's result in one run.
 *
 * @param value the score that JMH reports, in {@code unit}
 * @param forks for each fork, the scores of its iterations; empty if the file does not list them
 * @param metrics the secondary metrics that the file lists, such as allocation
 * @param settings the run's settings, as far as the file records them
 */
public record Score(
        BenchmarkId id,
        double value,
        String unit,
        List<List<Double>> forks,
        List<Metric> metrics,
        Map<RunSetting, String> settings) {
    /** An allocation rate below this many MB/sec is only the GC profiler's own. */
    private static final double IDLE_ALLOCATION_RATE = 1;

    /** Creates a result with secondary metrics of which only the names and values are known. */
    public Score(
            BenchmarkId id,
            double value,
            String unit,
            List<List<Double>> forks,
            Map<String, Double> secondary,
            Map<RunSetting, String> settings) {
        this(
                id,
                value,
                unit,
                forks,
                secondary.entrySet().stream()
                        .map(metric -> new Metric(metric.getKey(), metric.getValue(), "", Double.NaN, List.of()))
                        .toList(),
                settings);
    }

    /** Returns whether the unit suits the mode: ops/s or the like for throughput, and ns/op or the like for a time. */
    boolean hasUnitOfItsMode() {
        return id.isExact()
                ? unit.equals("work/op")
                : Units.isTimed(unit) && Units.isThroughput(unit) == id.isThroughput();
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

    /** Returns the values of the secondary metrics that the file lists, by name. */
    public Map<String, Double> secondary() {
        return metrics.stream().collect(Collectors.toMap(Metric::name, Metric::value, (first, second) -> first));
    }

    /**
     * Finds a secondary metric by its name in any version of JMH. The GC profiler omits the allocation per operation
     * when nothing is allocated, and the collector's time when it never ran. Those cases give a metric of 0.
     */
    public Optional<Metric> metric(String written) {
        String name = Metric.modernName(written, id);
        return listed(name).or(() -> switch (name) {
            case Metric.ALLOCATION ->
                listed("gc.alloc.rate")
                        .filter(rate -> rate.value() < IDLE_ALLOCATION_RATE)
                        .map(rate -> rate.zero(name, "B/op"));
            case "gc.time" ->
                listed("gc.count").filter(count -> count.value() == 0).map(count -> count.zero(name, "ms/iteration"));
            default -> Optional.empty();
        });
    }

    private Optional<Metric> listed(String name) {
        return metrics.stream().filter(metric -> metric.name().equals(name)).findFirst();
    }

    /** Returns the names for which {@link #metric} has a result. */
    public List<String> metricNames() {
        return Stream.concat(metrics.stream().map(Metric::name), Stream.of(Metric.ALLOCATION, "gc.time"))
                .distinct()
                .filter(name -> metric(name).isPresent())
                .toList();
    }

    /** Returns the bytes allocated per operation, or NaN if JMH's GC profiler was off. */
    public double allocation() {
        return metric(Metric.ALLOCATION).map(Metric::value).orElse(Double.NaN);
    }

    /** Converts the scores to another unit of the same kind, such as from us/op to ns/op. */
    public Score in(String otherUnit) {
        double factor = Units.factor(unit, otherUnit);
        return new Score(id, value * factor, otherUnit, scaled(forks, factor), metrics, settings);
    }

    Score named(BenchmarkId other) {
        return new Score(other, value, unit, forks, metrics, settings);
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
        List<Metric> metrics = runs.stream()
                .flatMap(run -> run.metrics.stream().map(Metric::name))
                .distinct()
                .map(name ->
                        runs.stream().flatMap(run -> run.metric(name).stream()).toList())
                .filter(found -> !found.isEmpty())
                .map(Metric::pooled)
                .toList();
        return new Score(first.id, meanOfForks(forks), first.unit, forks, metrics, settings);
    }

    static List<List<Double>> scaled(List<List<Double>> forks, double factor) {
        return forks.stream()
                .map(fork -> fork.stream().map(score -> score * factor).toList())
                .toList();
    }

    static double meanOfForks(List<List<Double>> forks) {
        return mean(forks.stream().map(Score::mean).toList());
    }

    static double mean(List<Double> values) {
        return values.stream().reduce(0.0, Double::sum) / values.size();
    }

    /** Returns the logarithm of a score, negated for throughput, so that a greater value is always slower. */
    public double logCost(double score) {
        return id.isThroughput() ? -Math.log(score) : Math.log(score);
    }
}
