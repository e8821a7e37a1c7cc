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
 * Finds shifts in the mean of a series by optimal partitioning (Jackson et al., "An algorithm for optimal partitioning
 * of data on an interval"), and keeps those that are both significant and large enough to matter.
 */
final class ChangePoints {
    /** One odd run is an outlier, not two changes. */
    private static final int SHORTEST_SEGMENT = 2;

    /** For normal noise, the median distance between neighbours is this many standard deviations. */
    private static final double MEDIAN_STEP = 0.9539;

    /** Standard deviations from its neighbours at which a single run is set aside. */
    private static final double SPIKE = 5;

    private final double[] values;
    private final double[] sums;
    private final double[] squares;

    /** The series from {@code index} on lies {@code size} above the segment before. */
    record Shift(int index, double size) {}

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
     * The shifts, in order.
     *
     * @param alpha the chance of finding one in a series that has none
     */
    List<Shift> find(double alpha, double leastSize) {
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
            // Each shift was chosen from among all positions, and the choice also flatters the noise.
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
                .mapToObj(i -> new Shift(bounds.get(i), shift(bounds, i)))
                .toList();
    }

    /** The segments' bounds, from 0 to the length, with the least squared error plus Schwarz's penalty. */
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

    /** A standard deviation that shifts and spikes hardly move. */
    private static double noise(double[] series) {
        return Median.withDefaults()
                        .evaluate(IntStream.range(1, series.length)
                                .mapToDouble(i -> Math.abs(series[i] - series[i - 1]))
                                .toArray())
                / MEDIAN_STEP;
    }

    /** Replaces a run that lies far from the median of itself and its two nearest neighbours with that median. */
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

    /** The shift over its standard error, if the noise were 1. */
    private double contrast(List<Integer> bounds, int i) {
        return Math.abs(shift(bounds, i))
                / Math.sqrt(1.0 / (bounds.get(i) - bounds.get(i - 1)) + 1.0 / (bounds.get(i + 1) - bounds.get(i)));
    }

    private double mean(int start, int end) {
        return (sums[end] - sums[start]) / (end - start);
    }

    private double cost(int start, int end) {
        return Math.max(0, squares[end] - squares[start] - (sums[end] - sums[start]) * mean(start, end));
    }
}
