package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a comparison or a history judges, and the smallest changes that matter in it.
 *
 * @param threshold the smallest change of a measured score that matters, such as 0.05 for 5%
 * @param exactThreshold the same for exact counts
 * @param metrics the secondary metrics that are judged as well as the scores
 */
public record Criteria(double threshold, double exactThreshold, List<ChosenMetric> metrics) {
    /**
     * A secondary metric that the user named.
     *
     * @param threshold the metric's own threshold; without one, it has the threshold of its benchmark's score
     * @param higherIsBetter whether the user said that a greater value is better, which its unit may not show
     */
    public record ChosenMetric(String name, OptionalDouble threshold, boolean higherIsBetter) {
        boolean prefersHigher(Metric metric) {
            return higherIsBetter || metric.isHigherBetter();
        }
    }

    /** Returns the criteria that judge only the scores, and give all of them one threshold. */
    public static Criteria of(double threshold) {
        return new Criteria(threshold, threshold, List.of());
    }

    public double thresholdOf(BenchmarkId id) {
        return id.isExact() ? exactThreshold : threshold;
    }

    double thresholdOf(BenchmarkId id, ChosenMetric metric) {
        return metric.threshold().orElse(thresholdOf(id));
    }

    /**
     * Refuses a chosen metric that none of the files has, since a misspelt name would otherwise pass every gate.
     *
     * @return a warning for each chosen metric that is likely to mislead
     */
    public List<String> checkMetrics(List<JmhFile> files) {
        return metrics.stream()
                .flatMap(chosen -> {
                    Metric found = scores(files)
                            .flatMap(score -> score.metric(chosen.name()).stream())
                            .findFirst()
                            .orElseThrow(() -> unknown(chosen.name(), files));
                    return found.followsSpeed() && !chosen.higherIsBetter()
                            ? Stream.of(followsSpeed(found))
                            : Stream.empty();
                })
                .toList();
    }

    private static String followsSpeed(Metric metric) {
        return metric.name() + " is in " + metric.unit() + ", so it can rise only because a benchmark got faster"
                + (metric.name().startsWith("gc.") ? "; " + Metric.ALLOCATION + " does not depend on speed" : "");
    }

    private static BadInputException unknown(String name, List<JmhFile> files) {
        List<String> names = scores(files)
                .flatMap(score -> score.metricNames().stream())
                .distinct()
                .sorted()
                .toList();
        return new BadInputException("--metric: "
                + (names.isEmpty()
                        ? "these results have no secondary metrics, so " + Spelling.quote(name)
                                + " cannot be judged; run JMH with a profiler, such as -prof gc"
                        : Spelling.unknown("metric", name, names)));
    }

    private static Stream<Score> scores(List<JmhFile> files) {
        return files.stream().flatMap(file -> file.scores().values().stream());
    }
}
