package dev.rentbench.bench.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Finds the points at which the mean of a series of log costs shifts. It cuts the series into segments by optimal
 * partitioning (Jackson et al., "An algorithm for optimal partitioning of data on an interval"), and keeps the cuts
 * that are both statistically significant and large enough to matter.
 */
final class ChangePoints {
    /**
     * The fewest values in a segment. A single unusual value is an outlier, and not a change followed by a change back.
     */
    private static final int SHORTEST_SEGMENT = 2;

    /** The median absolute difference between consecutive values of normal noise, in standard deviations. */
    private static final double MEDIAN_STEP = 0.9539;

    /**
     * A value counts as an outlier if it is more than this many standard deviations from the median of its
     * neighbourhood.
     */
    private static final double SPIKE = 5;

    private final double[] values;
    private final double[] sums;
    private final double[] squares;

    ChangePoints(double[] series) {
        values = withoutSpikes(series);
        sums = new double[values.length + 1];
        squares = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            double centred = values[i] - values[0];
            sums[i + 1] = sums[i] + centred;
            squares[i + 1] = squares[i] + centred * centred;
        }
    }

    /**
     * Returns the lasting shifts in the series' mean, in order of position. It first cuts the series into the segments
     * that fit it best. A cut fails if the shift across it is too small or could be chance, and the least significant
     * failing cut is removed until none fails.
     *
     * @param alpha the chance of finding a shift in a series that has none
     * @param leastSize the smallest shift that matters, as the logarithm of a ratio
     */
    List<History.Shift> find(double alpha, double leastSize) {
        if (values.length < 2 * SHORTEST_SEGMENT) {
            return List.of();
        }
        List<Integer> bounds = partition();
        while (bounds.size() > 2) {
            int freedom = values.length - (bounds.size() - 1);
            double noise = Math.sqrt(IntStream.range(1, bounds.size())
                            .mapToDouble(i -> cost(bounds.get(i - 1), bounds.get(i)))
                            .sum()
                    / freedom);
            // The t-test's error rate is divided by 4 times the series' length, for two reasons: each cut was chosen as
            // the best of all positions, and choosing the best cuts makes the remaining noise look smaller than it is.
            double critical = TDistribution.of(freedom).inverseSurvivalProbability(alpha / 4 / values.length);
            Optional<Integer> weakest = IntStream.range(1, bounds.size() - 1)
                    .boxed()
                    .filter(i -> contrast(bounds, i) <= critical * noise || Math.abs(shift(bounds, i)) <= leastSize)
                    .min(Comparator.comparingDouble(i -> contrast(bounds, i)));
            if (weakest.isEmpty()) {
                break;
            }
            bounds.remove((int) weakest.get());
        }
        return IntStream.range(1, bounds.size() - 1)
                .mapToObj(i -> new History.Shift(bounds.get(i), Math.exp(shift(bounds, i))))
                .toList();
    }

    /**
     * Cuts the series into the segments that minimise the total squared error plus a penalty for each segment
     * (Schwarz's criterion). Returns the indices of the boundaries, including 0 and the series' length.
     */
    private List<Integer> partition() {
        int length = values.length;
        double noise = noise(values);
        double penalty = 2 * noise * noise * Math.log(length) + 1e-12;
        double[] best = new double[length + 1];
        int[] lastStart = new int[length + 1];
        for (int end = 1; end <= length; end++) {
            best[end] = Double.POSITIVE_INFINITY;
            for (int start = 0; start <= end - SHORTEST_SEGMENT; start++) {
                double total = best[start] + cost(start, end) + penalty;
                if (total < best[end]) {
                    best[end] = total;
                    lastStart[end] = start;
                }
            }
        }
        List<Integer> bounds = new ArrayList<>(List.of(length));
        while (bounds.get(0) > 0) {
            bounds.add(0, lastStart[bounds.get(0)]);
        }
        return bounds;
    }

    /**
     * Estimates the standard deviation of the noise from the median difference between consecutive values. A few shifts
     * or outliers hardly affect that median.
     */
    private static double noise(double[] series) {
        double[] steps = new double[series.length - 1];
        Arrays.setAll(steps, i -> Math.abs(series[i + 1] - series[i]));
        return Median.withDefaults().evaluate(steps) / MEDIAN_STEP;
    }

    /**
     * Removes outliers. A value that lies far from the median of itself and its two nearest neighbours is replaced by
     * that median.
     */
    private static double[] withoutSpikes(double[] series) {
        if (series.length < 3) {
            return series;
        }
        double far = SPIKE * noise(series);
        return IntStream.range(0, series.length)
                .mapToDouble(i -> {
                    int from = Math.max(0, Math.min(i - 1, series.length - 3));
                    double median = Median.withDefaults().evaluate(Arrays.copyOfRange(series, from, from + 3));
                    return Math.abs(series[i] - median) > far ? median : series[i];
                })
                .toArray();
    }

    private double shift(List<Integer> bounds, int i) {
        return mean(bounds.get(i), bounds.get(i + 1)) - mean(bounds.get(i - 1), bounds.get(i));
    }

    /** Returns the t statistic of the shift at boundary {@code i}, for noise with a standard deviation of 1. */
    private double contrast(List<Integer> bounds, int i) {
        return Math.abs(shift(bounds, i))
                / Math.sqrt(1.0 / (bounds.get(i) - bounds.get(i - 1)) + 1.0 / (bounds.get(i + 1) - bounds.get(i)));
    }

    private double mean(int start, int end) {
        return (sums[end] - sums[start]) / (end - start);
    }

    /**
     * Returns the sum of squared deviations from the mean, for the values from {@code start} up to but excluding {@code
     * end}.
     */
    private double cost(int start, int end) {
        return Math.max(0, squares[end] - squares[start] - (sums[end] - sums[start]) * mean(start, end));
    }
}
