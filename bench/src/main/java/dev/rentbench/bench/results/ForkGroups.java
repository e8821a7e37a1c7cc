package dev.rentbench.bench.results;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/** Finds forks that fall into two groups, as they do when the JIT has two ways to compile a benchmark. */
public final class ForkGroups {
    private static final double ALPHA = 0.05;

    /** One odd fork is no group. */
    private static final int SMALLEST_GROUP = 2;

    /** Groups that are nearer than 2% do not hinder a gate. */
    private static final double LEAST_GAP = Math.log(1.02);

    private ForkGroups() {}

    /** The logarithm of the ratio between the groups' scores; 0 if there are no groups. */
    public static double gap(Score score) {
        return gap(score.forkMeans().stream().mapToDouble(Math::log).toArray());
    }

    /** The distance between the groups' means; 0 unless a t-test stands up to every split that could be tried. */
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
