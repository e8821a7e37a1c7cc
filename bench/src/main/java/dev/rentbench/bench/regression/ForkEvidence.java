package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.ForkGroups;
import dev.rentbench.bench.results.Score;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;

/**
 * The statistical test of a benchmark's slowdown, based on the variation between the forks of two results.
 *
 * @param alpha the chance that the confidence interval misses the true slowdown
 * @param threshold the smallest change that matters, as the logarithm of a ratio
 * @param groupGap the logarithm of the ratio between a fast and a slow group of forks; 0 if there are no such groups
 */
record ForkEvidence(LogRatio ratio, double alpha, double threshold, double groupGap) {
    private static final int MOST_FORKS_ADVISED = 1000;

    /**
     * Tests whether a benchmark's speed differs between two results, pair by pair if their JMH forks ran in pairs.
     * Returns empty unless each result has at least two forks, all with positive scores.
     */
    static Optional<ForkEvidence> of(Score before, Score after, Pairing pairing, double alpha, double threshold) {
        double[] first = logCosts(before);
        double[] second = logCosts(after);
        if (first.length < 2 || second.length < 2) {
            return Optional.empty();
        }
        double gap = Math.max(ForkGroups.gap(first), ForkGroups.gap(second));
        if (pairing == Pairing.NONE || first.length != second.length) {
            return Optional.of(new ForkEvidence(LogRatio.ofSamples(first, second), alpha, threshold, gap));
        }
        double[] ofMeans = IntStream.range(0, first.length)
                .mapToDouble(i -> second[i] - first[i])
                .toArray();
        double[] ofTurns = pairing == Pairing.TURNS ? medianDifferences(before, after) : new double[0];
        if (ofTurns.length == 0) {
            return Optional.of(
                    new ForkEvidence(LogRatio.ofDifferences(ofMeans), alpha, threshold, gapWithinPairs(gap, ofMeans)));
        }
        // The two forks of each pair ran their iterations alternately. The median difference between their iterations
        // is less noisy than the difference of their means, but it misses rare long pauses. So both are tested, each
        // with half of the error rate. The test of the means is reported when it suggests a slowdown that the medians
        // do not show.
        gap = gapWithinPairs(gap, ofTurns);
        ForkEvidence median = new ForkEvidence(LogRatio.ofDifferences(ofTurns), alpha / 2, threshold, gap);
        ForkEvidence mean = new ForkEvidence(LogRatio.ofDifferences(ofMeans), alpha / 2, threshold, gap);
        boolean meansAreWorse = median.verdict() != Verdict.SLOWER && mean.ratio.estimate() > threshold;
        return Optional.of(meansAreWorse ? mean : median);
    }

    /** Returns half the width of the confidence interval for the log slowdown. */
    double margin() {
        return ratio.margin(alpha, 1);
    }

    Verdict verdict() {
        return judge(margin());
    }

    /**
     * Predicts how many forks each result would need for a verdict, if the estimate and the noise stayed as they are.
     * Returns empty if that is over {@link #MOST_FORKS_ADVISED}.
     */
    OptionalInt forksToSettle() {
        return IntStream.iterate(ratio.forks() + 1, more -> more <= MOST_FORKS_ADVISED, more -> more + 1 + more / 20)
                .filter(more -> judge(ratio.margin(alpha, (double) more / ratio.forks())) != Verdict.INCONCLUSIVE)
                .findFirst();
    }

    private Verdict judge(double margin) {
        return Verdict.of(ratio.estimate(), margin, threshold);
    }

    /**
     * Returns how far apart, on a log scale, a fast and a slow group of forks are when the forks ran in pairs, or 0 if
     * there are no such groups. If a busy machine caused the groups, both forks of a pair are in the same group and the
     * gap cancels in their difference. So a gap found in either result alone counts only if the differences within
     * pairs also vary by most of that gap.
     *
     * @param gapOfSides the larger of the gaps found in the two results separately
     * @param differences the difference in log time per operation within each pair
     */
    private static double gapWithinPairs(double gapOfSides, double[] differences) {
        DoubleSummaryStatistics range = Arrays.stream(differences).summaryStatistics();
        return Math.max(
                ForkGroups.gap(differences), range.getMax() - range.getMin() > gapOfSides * 0.75 ? gapOfSides : 0);
    }

    /**
     * Returns, for each pair of forks, the median difference in log time per operation between their corresponding
     * iterations. Returns an empty array if the forks of a pair have different numbers of iterations, or a median is
     * not finite.
     */
    private static double[] medianDifferences(Score before, Score after) {
        double[] medians = new double[before.forks().size()];
        for (int fork = 0; fork < medians.length; fork++) {
            List<Double> first = before.forks().get(fork);
            List<Double> second = after.forks().get(fork);
            if (first.size() != second.size()) {
                return new double[0];
            }
            double[] differences = new double[first.size()];
            Arrays.setAll(differences, turn -> after.logCost(second.get(turn)) - before.logCost(first.get(turn)));
            medians[fork] = Median.withDefaults().evaluate(differences);
        }
        return finiteOrNone(medians);
    }

    private static double[] logCosts(Score score) {
        return finiteOrNone(
                score.forkMeans().stream().mapToDouble(score::logCost).toArray());
    }

    private static double[] finiteOrNone(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite) ? values : new double[0];
    }
}
