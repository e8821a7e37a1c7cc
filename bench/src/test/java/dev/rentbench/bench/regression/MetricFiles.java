package dev.rentbench.bench.regression;

import dev.rentbench.bench.regression.Criteria.ChosenMetric;
import dev.rentbench.bench.results.ResultFiles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Writes the parts of JMH's JSON that tests of secondary metrics and exact counts need. */
final class MetricFiles {
    private MetricFiles() {}

    /** Returns a metric with one iteration in each fork. */
    static String metric(String name, String unit, double... forks) {
        List<List<Double>> raw = Arrays.stream(forks).mapToObj(List::of).toList();
        return metric(name, unit, Arrays.stream(forks).average().orElseThrow(), raw.toString());
    }

    static String metric(String name, String unit, double score, String rawData) {
        return "\"%s\": {\"score\": %s, \"scoreUnit\": \"%s\", \"rawData\": %s}".formatted(name, score, unit, rawData);
    }

    /** Returns a benchmark whose score never changes, with these metrics. */
    static String timed(String... metrics) {
        return ResultFiles.entry("avgt", "ns/op", 100, ResultFiles.STEADY, secondary(metrics));
    }

    static String counted(long work, long allocations) {
        return ResultFiles.entry(
                "work",
                "work/op",
                (double) work,
                "[]",
                secondary(metric("allocations", "#/op", (double) allocations, "[]")));
    }

    static String secondary(String... metrics) {
        return "\"secondaryMetrics\": {" + String.join(",", metrics) + "},";
    }

    /** Returns the default thresholds of the commands, with these metrics chosen. */
    static Criteria judging(String... metrics) {
        return new Criteria(
                0.05,
                0.01,
                Arrays.stream(metrics)
                        .map(name -> new ChosenMetric(name, OptionalDouble.empty(), false))
                        .toList());
    }
}
