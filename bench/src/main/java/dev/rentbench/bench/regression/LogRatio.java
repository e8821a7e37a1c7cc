package dev.rentbench.bench.regression;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * An estimate of the logarithm of a benchmark's slowdown, with what a t-test needs to judge it.
 *
 * @param forks the number of forks in whichever of the two results has fewer
 */
record LogRatio(double estimate, double standardError, double degreesOfFreedom, int forks) {
    /**
     * Estimates the logarithm of the slowdown from paired JMH forks, given the difference in log time per operation
     * within each pair.
     */
    static LogRatio ofDifferences(double[] differences) {
        return new LogRatio(
                Arrays.stream(differences).average().orElseThrow(),
                Math.sqrt(varianceOfMean(differences)),
                differences.length - 1,
                differences.length);
    }

    /**
     * Estimates the logarithm of the slowdown from unpaired JMH forks by Welch's method, given each fork's log time per
     * operation.
     */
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

    /**
     * Returns half the width of the confidence interval that misses the true value with probability {@code alpha}.
     *
     * @param forkFactor 1 for the actual interval, or more to predict the interval with that many times as many forks
     */
    double margin(double alpha, double forkFactor) {
        double freedom = degreesOfFreedom * (forks * forkFactor - 1) / (forks - 1);
        return TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2) * standardError / Math.sqrt(forkFactor);
    }

    private static double varianceOfMean(double[] values) {
        return Variance.of(values).getAsDouble() / values.length;
    }
}
