package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.ForkGroups;
import dev.rentbench.bench.results.Score;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;

/**
 * What the forks of two results say of their ratio.
 *
 * @param alpha the chance that its interval misses
 * @param groupGap the logarithm of the ratio between two groups of forks; 0 if there are no groups
 */
record ForkEvidence(LogRatio ratio, double alpha, Verdict verdict, double groupGap) {
    /**
     * Empty unless each side has two forks or more, all with positive scores.
     *
     * @param threshold a logarithm
     */
    static Optional<ForkEvidence> of(Score before, Score after, Pairing pairing, double alpha, double threshold) {
        double[] first = logCosts(before);
        double[] second = logCosts(after);
        if (first.length < 2 || second.length < 2) {
            return Optional.empty();
        }
        double gap = Math.max(ForkGroups.gap(first), ForkGroups.gap(second));
        if (pairing == Pairing.NONE || first.length != second.length) {
            return Optional.of(judged(LogRatio.ofSamples(first, second), alpha, threshold, gap));
        }
        double[] ofMeans = IntStream.range(0, first.length)
                .mapToDouble(i -> second[i] - first[i])
                .toArray();
        double[] ofTurns = pairing == Pairing.TURNS ? typicalDifferences(before, after) : new double[0];
        if (ofTurns.length == 0) {
            return Optional.of(judged(LogRatio.ofDifferences(ofMeans), alpha, threshold, gapWithinPairs(gap, ofMeans)));
        }
        // The typical turn is steadier, but blind to rare pauses. So the means keep a say, and half of the error rate.
        gap = gapWithinPairs(gap, ofTurns);
        ForkEvidence typical = judged(LogRatio.ofDifferences(ofTurns), alpha / 2, threshold, gap);
        ForkEvidence mean = judged(LogRatio.ofDifferences(ofMeans), alpha / 2, threshold, gap);
        boolean meansAreWorse = typical.verdict != Verdict.SLOWER && mean.ratio.estimate() > threshold;
        return Optional.of(meansAreWorse ? mean : typical);
    }

    private static ForkEvidence judged(LogRatio ratio, double alpha, double threshold, double gap) {
        return new ForkEvidence(ratio, alpha, ratio.verdict(alpha, threshold), gap);
    }

    /** Groups that the machine made fall on both forks of a pair, and cancel. */
    private static double gapWithinPairs(double gapOfSides, double[] differences) {
        DoubleSummaryStatistics range = Arrays.stream(differences).summaryStatistics();
        return Math.max(
                ForkGroups.gap(differences), range.getMax() - range.getMin() > gapOfSides * 0.75 ? gapOfSides : 0);
    }

    /** For each pair of forks, the median over its turns. Empty if the turns do not match. */
    private static double[] typicalDifferences(Score before, Score after) {
        double[] medians = new double[before.forks().size()];
        for (int fork = 0; fork < medians.length; fork++) {
            List<Double> first = before.forks().get(fork);
            List<Double> second = after.forks().get(fork);
            medians[fork] = first.size() != second.size()
                    ? Double.NaN
                    : Median.withDefaults()
                            .evaluate(IntStream.range(0, first.size())
                                    .mapToDouble(
                                            turn -> after.logCost(second.get(turn)) - before.logCost(first.get(turn)))
                                    .toArray());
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
