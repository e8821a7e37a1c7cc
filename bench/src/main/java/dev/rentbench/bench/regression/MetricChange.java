package dev.rentbench.bench.regression;

/**
 * How one secondary metric of one benchmark changed between two runs.
 *
 * @param threshold the smallest change of this metric that matters, such as 0.05 for 5%
 * @param change the metric's figures and verdict, in which "slower" means worse
 */
public record MetricChange(String metric, double threshold, boolean higherIsBetter, Change change) {}
