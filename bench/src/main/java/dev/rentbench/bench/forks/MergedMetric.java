package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.Metric;
import dev.rentbench.experiments.text.JsonTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.util.ListStatistics;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Joins one metric from several one-fork results of JMH. Each profiler chooses whether JMH averages a metric, adds it
 * up or takes an extreme, and the JSON does not record the choice. So it is found from the forks' own scores.
 */
final class MergedMetric {
    /** The confidence level of the error margins that JMH reports. */
    private static final double JMH_CONFIDENCE = 0.999;

    private static final double ROUNDING = 1e-9;

    /** One fork's metric, which is a missing node if the fork lacks it, and the fork's number of iterations. */
    record Fork(JsonNode metric, int iterations) {
        private List<Double> listed() {
            return metric.path("rawData")
                    .valueStream()
                    .flatMap(JsonNode::valueStream)
                    .map(MergedMetric::number)
                    .toList();
        }

        /** Returns the value in each iteration. Like JMH, it counts 0 where a profiler reported nothing. */
        private List<Double> padded() {
            List<Double> values = new ArrayList<>(listed());
            values.addAll(Collections.nCopies(Math.max(0, iterations - values.size()), 0.0));
            return values;
        }

        private double score() {
            return number(metric.path("score"));
        }

        private boolean follows(AggregationPolicy policy) {
            // JMH gives every average of three values or more an error margin, and never gives one to anything else.
            boolean hasMargin = !Double.isNaN(number(metric.path("scoreError")));
            return !listed().isEmpty()
                    && (iterations < 3 || hasMargin == (policy == AggregationPolicy.AVG))
                    && Math.abs(aggregate(policy, statistics(padded().stream())) - score())
                            <= ROUNDING * Math.abs(score());
        }
    }

    private MergedMetric() {}

    /** Returns the metric over all the forks. At least one of them must have it. */
    static ObjectNode of(String name, List<Fork> forks) {
        List<Fork> having =
                forks.stream().filter(fork -> fork.metric().isObject()).toList();
        ObjectNode merged = (ObjectNode) having.get(0).metric().deepCopy();
        AggregationPolicy usual = usualPolicy(name, JsonTree.text(merged.path("scoreUnit")));
        Optional<AggregationPolicy> ofIterations = Stream.concat(
                        Stream.of(usual, AggregationPolicy.SUM, AggregationPolicy.MAX),
                        Stream.of(AggregationPolicy.values()))
                .filter(policy -> having.stream().allMatch(fork -> fork.follows(policy)))
                .findFirst();
        ArrayNode raw = merged.putArray("rawData");
        for (Fork fork : forks) {
            ArrayNode values = raw.addArray();
            fork.listed().forEach(values::add);
            // JMH lists no values for a metric that is measured once in each fork, as perfnorm's are. The fork's score
            // is listed here, so that a comparison can tell how much the forks differ.
            if (values.isEmpty() && Double.isFinite(fork.score())) {
                values.add(fork.score());
            }
        }
        return ofIterations.isPresent()
                ? summarised(merged, ofIterations.get(), forks.stream().flatMap(fork -> fork.padded().stream()))
                : summarised(merged, usual, having.stream().map(Fork::score));
    }

    /** Returns what JMH's own profilers do with such a metric. It applies where the scores leave the choice open. */
    private static AggregationPolicy usualPolicy(String name, String unit) {
        if (name.endsWith(".p0.00")) {
            return AggregationPolicy.MIN;
        }
        if (name.endsWith(".p1.00") || name.equals("compiler.time.total") || name.startsWith("mempool.")) {
            return AggregationPolicy.MAX;
        }
        return Metric.isSummed(name, unit) ? AggregationPolicy.SUM : AggregationPolicy.AVG;
    }

    private static ObjectNode summarised(ObjectNode metric, AggregationPolicy policy, Stream<Double> values) {
        ListStatistics statistics = statistics(values);
        double score = aggregate(policy, statistics);
        boolean averaged = policy == AggregationPolicy.AVG;
        double error = averaged ? statistics.getMeanErrorAt(JMH_CONFIDENCE) : Double.NaN;
        metric.put("score", score)
                .put("scoreError", error)
                .putArray("scoreConfidence")
                .add(averaged ? score - error : score)
                .add(averaged ? score + error : score);
        if (metric.get("scorePercentiles") instanceof ObjectNode percentiles) {
            List.copyOf(percentiles.propertyNames())
                    .forEach(rank -> percentiles.put(rank, statistics.getPercentile(Double.parseDouble(rank))));
        }
        return metric;
    }

    private static double aggregate(AggregationPolicy policy, ListStatistics values) {
        return switch (policy) {
            case AVG -> values.getMean();
            case SUM -> values.getSum();
            case MAX -> values.getMax();
            case MIN -> values.getMin();
        };
    }

    private static ListStatistics statistics(Stream<Double> values) {
        return new ListStatistics(values.mapToDouble(Double::doubleValue).toArray());
    }

    /** Reads a number. JMH writes NaN as text. */
    private static double number(JsonNode node) {
        return node.isNumber() ? node.doubleValue() : Double.NaN;
    }
}
