package dev.rentbench.conformance;

import dev.rentbench.core.engine.MatchResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.inference.FisherExactTest;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;

/** Tests whether two samples of a match's results could have the same distribution, in mean, shape and tails. */
final class SampleComparison {
    /**
     * The p-value below which a difference is reported. It has a Bonferroni correction for up to a thousand tests, so a
     * correct engine would fail the whole suite for at most one choice of seeds in a hundred.
     */
    private static final double SIGNIFICANCE = 1e-5;

    /** The z-score whose two-sided tail probability is {@link #SIGNIFICANCE}. */
    private static final double CRITICAL = 4.42;

    private static final double MOST_MEAN_ERROR = 0.01;
    private static final double TAIL = 0.05;

    private SampleComparison() {}

    /** Returns a description of each difference found in the regret or in any action's number of plays. */
    static List<String> differences(List<MatchResult> expected, List<MatchResult> actual) {
        Map<String, ToDoubleFunction<MatchResult>> measures = new TreeMap<>(Map.of("regret", MatchResult::regret));
        IntStream.range(0, expected.get(0).plays().size())
                .forEach(action -> measures.put(
                        "plays of " + action, result -> (double) result.plays().get(action)));
        List<String> found = new ArrayList<>();
        measures.forEach((name, measure) -> {
            double[] first = expected.stream().mapToDouble(measure).toArray();
            double[] second = actual.stream().mapToDouble(measure).toArray();
            if (meansDiffer(first, second)) {
                found.add("the mean " + name + " is " + mean(second) + ", not " + mean(first));
            }
            // If every expected result is the same, as for a deterministic learner, any approximation differs in shape.
            // So only the means are compared.
            if (Arrays.stream(first).distinct().count() == 1) {
                return;
            }
            if (KolmogorovSmirnovTest.withDefaults().test(first, second).getPValue() < SIGNIFICANCE) {
                found.add("the distribution of " + name);
            }
            if (upperTailsDiffer(first, second) || upperTailsDiffer(negated(first), negated(second))) {
                found.add("a tail of " + name);
            }
        });
        return found;
    }

    static boolean meansDiffer(double[] first, double[] second) {
        double error = Math.sqrt(Variance.of(first).getAsDouble() / first.length
                + Variance.of(second).getAsDouble() / second.length);
        return Math.abs(mean(first) - mean(second))
                > Math.max(MOST_MEAN_ERROR * Math.abs(mean(first)), CRITICAL * error);
    }

    /** Returns whether either sample has significantly more than its share of the two samples' highest values. */
    private static boolean upperTailsDiffer(double[] first, double[] second) {
        double[] both = DoubleStream.concat(Arrays.stream(first), Arrays.stream(second))
                .sorted()
                .toArray();
        double edge = both[(int) ((1 - TAIL) * both.length)];
        int[][] counts = Stream.of(first, second)
                .map(sample -> {
                    int above = (int)
                            Arrays.stream(sample).filter(value -> value > edge).count();
                    return new int[] {above, sample.length - above};
                })
                .toArray(int[][]::new);
        return FisherExactTest.withDefaults().test(counts).getPValue() < SIGNIFICANCE;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double[] negated(double[] values) {
        return Arrays.stream(values).map(value -> -value).toArray();
    }
}
