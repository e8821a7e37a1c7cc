package dev.rentbench.bench.results;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Detects a benchmark whose forks fall into a fast group and a slow group, as happens when the JIT compiler has two
 * ways to compile it.
 */
public final class ForkGroups {
    private static final double ALPHA = 0.05;

    /** The fewest forks that count as a group. A single unusual fork is only an outlier. */
    private static final int SMALLEST_GROUP = 2;

    /**
     * The smallest gap between a fast and a slow group of JMH forks that is reported, as the logarithm of a ratio. A
     * gap under 2% is too small to hide a regression.
     */
    private static final double LEAST_GAP = Math.log(1.02);

    private ForkGroups() {}

    /**
     * Splits the forks into the two most clearly separated groups, and returns the difference between the groups' mean
     * log scores. Returns 0 if that gap is small, or if a t-test finds that it could be chance. The test is corrected
     * for all 2^n ways to split n forks.
     *
     * @param logs the logarithm of each fork's score
     */
    public static double gap(double[] logs) {
        double[] sorted = Arrays.stream(logs).sorted().toArray();
        int count = sorted.length;
        double gap = 0;
        double strongest = 0;
        for (int lower = SMALLEST_GROUP; lower <= count - SMALLEST_GROUP; lower++) {
            double[] low = Arrays.copyOfRange(sorted, 0, lower);
            double[] high = Arrays.copyOfRange(sorted, lower, count);
            double distance = Mean.of(high).getAsDouble() - Mean.of(low).getAsDouble();
            double squares = Variance.of(low).getAsDouble() * (low.length - 1)
                    + Variance.of(high).getAsDouble() * (high.length - 1);
            double contrast = distance / Math.sqrt(squares / (count - 2) * (1.0 / low.length + 1.0 / high.length));
            if (contrast > strongest) {
                strongest = contrast;
                gap = distance;
            }
        }
        return gap >= LEAST_GAP
                        && TDistribution.of(count - 2).survivalProbability(strongest) * Math.pow(2, count) < ALPHA
                ? gap
                : 0;
    }
}
