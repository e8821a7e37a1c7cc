package dev.rentbench.bench.versus;

import java.util.List;

/**
 * The measured speeds of two learners that play whole matches against the benchmarks' standard noisy menu.
 *
 * @param speedup the first learner's speed divided by the second's
 * @param low the lower end of the speedup's 95% confidence interval
 * @param high the upper end of that interval
 * @param first the first learner's periods a second in each fork
 * @param second the second learner's periods a second in each fork
 * @param groupsApart the ratio between a fast and a slow group of forks; NaN if the forks form no such groups
 */
public record Speed(
        double speedup,
        double low,
        double high,
        int actions,
        long horizon,
        List<Double> first,
        List<Double> second,
        double groupsApart) {}
