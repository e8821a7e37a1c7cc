package dev.rentbench.experiments.results;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Statistic;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean over replications.
 *
 * @param margin half the width of its 95% Student interval; NaN from a single replication
 */
public record Estimate(double mean, double margin) {
    /** What a 95% interval leaves out on each side. */
    private static final double TAIL = 0.025;

    private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

    /** Takes values one at a time, in constant memory. */
    public static final class Accumulator {
        private final DoubleStatistics statistics = DoubleStatistics.of(Statistic.MEAN, Statistic.VARIANCE);

        public void add(double value) {
            statistics.accept(value);
        }

        public Estimate estimate() {
            long count = statistics.getCount();
            double mean = statistics.getAsDouble(Statistic.MEAN);
            if (count < 2) {
                return new Estimate(mean, Double.NaN);
            }
            double quantile = QUANTILES.computeIfAbsent(
                    count, n -> TDistribution.of((double) (n - 1)).inverseSurvivalProbability(TAIL));
            return new Estimate(
                    mean, quantile * Math.sqrt(statistics.getAsDouble(Statistic.VARIANCE) / (double) count));
        }
    }

    public static Estimate withoutInterval(double value) {
        return new Estimate(value, Double.NaN);
    }

    public static Estimate of(DoubleStream values) {
        Accumulator accumulator = new Accumulator();
        values.forEachOrdered(accumulator::add);
        return accumulator.estimate();
    }

    /** Adds a multiple of an independent estimate. */
    public Estimate plus(double weight, Estimate other) {
        return new Estimate(mean + weight * other.mean, Math.hypot(margin, weight * other.margin));
    }

    public double low() {
        return mean - margin;
    }

    public double high() {
        return mean + margin;
    }
}
