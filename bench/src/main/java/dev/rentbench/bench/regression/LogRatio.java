package dev.rentbench.bench.regression;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The logarithm of a slowdown, estimated from fork means.
 *
 * @param forks the fewer of the two sides'
 */
public record LogRatio(double estimate, double standardError, double degreesOfFreedom, int forks) {
    private static final int MOST_FORKS_ADVISED = 1000;

    /** From the difference in log cost within each pair of forks. */
    public static LogRatio ofDifferences(double[] differences) {
        return new LogRatio(
                Arrays.stream(differences).average().orElseThrow(),
                Math.sqrt(varianceOfMean(differences)),
                differences.length - 1,
                differences.length);
    }

    /** Welch's estimate, from log costs. */
    static LogRatio ofSamples(double[] before, double[] after) {
        double estimate = Arrays.stream(after).average().orElseThrow()
                - Arrays.stream(before).average().orElseThrow();
        int forks = Math.min(before.length, after.length);
        double first = varianceOfMean(before);
        double second = varianceOfMean(after);
        double freedom = (first + second)
                * (first + second)
                / (first * first / (before.length - 1) + second * second / (after.length - 1));
        return new LogRatio(estimate, Math.sqrt(first + second), Double.isNaN(freedom) ? forks - 1 : freedom, forks);
    }

    /** Half the width of the interval that misses with probability {@code alpha}. */
    public double margin(double alpha) {
        return margin(alpha, 1);
    }

    /**
     * What the interval says.
     *
     * @param threshold a logarithm too
     */
    Verdict verdict(double alpha, double threshold) {
        return judge(margin(alpha), threshold);
    }

    /** The forks on each side that would bring a verdict if the estimate and the noise stayed as they are. */
    OptionalInt forksToSettle(double alpha, double threshold) {
        return IntStream.iterate(forks + 1, more -> more <= MOST_FORKS_ADVISED, more -> more + 1 + more / 20)
                .filter(more -> judge(margin(alpha, (double) more / forks), threshold) != Verdict.INCONCLUSIVE)
                .findFirst();
    }

    private Verdict judge(double margin, double threshold) {
        double size = Math.abs(estimate);
        if (size > margin && size > threshold) {
            return estimate > 0 ? Verdict.SLOWER : Verdict.FASTER;
        }
        return size + margin <= threshold ? Verdict.SAME : Verdict.INCONCLUSIVE;
    }

    private double margin(double alpha, double growth) {
        double freedom = degreesOfFreedom * (forks * growth - 1) / (forks - 1);
        return TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2) * standardError / Math.sqrt(growth);
    }

    private static double varianceOfMean(double[] values) {
        return Variance.of(values).getAsDouble() / values.length;
    }
}
