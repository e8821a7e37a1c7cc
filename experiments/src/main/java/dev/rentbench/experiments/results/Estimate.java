package dev.rentbench.experiments.results;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Statistic;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean over replications, with its uncertainty.
 *
 * @param margin half the width of the mean's 95% Student confidence interval, or NaN if there is no interval, as with a
 *     single replication
 */
public record Estimate(double mean, double margin) {
    /** The probability that a 95% confidence interval leaves out on each side. */
    private static final double TAIL = 0.025;

    /** Caches the quantile of Student's t distribution for each sample size, because computing one is slow. */
    private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

    /** Builds an estimate from values that are added one at a time, without keeping the values. */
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

    /** Returns this estimate plus {@code weight} times the other. The margin assumes that the two are independent. */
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
