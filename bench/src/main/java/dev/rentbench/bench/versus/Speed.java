package dev.rentbench.bench.versus;

import java.util.List;

/**
 * How fast two learners play whole matches against the harnesses' noisy menu.
 *
 * @param speedup the first one's speed over the second's
 * @param low the lower end of its 95% interval
 * @param first periods a second in each fork
 * @param groupsApart the ratio between two groups into which the forks fall; NaN if they do not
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
