package dev.rentbench.core.random;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples how often each outcome comes up in many independent draws, in a time that does not grow with the number of
 * draws.
 *
 * @since release 2
 */
public final class Multinomial {
    /** Each outcome's probability given that none of the earlier ones came up. */
    private final double[] conditional;

    /** Creates a sampler for this many outcomes. The function gives the probability of the outcome at each index. */
    public Multinomial(int outcomes, IntToDoubleFunction probability) {
        conditional = new double[outcomes];
        double later = 0;
        for (int i = conditional.length - 1; i >= 0; i--) {
            later += probability.applyAsDouble(i);
            conditional[i] = probability.applyAsDouble(i) / later;
        }
    }

    /**
     * Samples how often each outcome comes up in {@code draws} draws, and writes the count for outcome i to {@code
     * counts[i]}. The array may be longer than the number of outcomes.
     */
    public void sample(UniformRandomProvider random, long draws, long[] counts) {
        long left = draws;
        for (int i = 0; i < conditional.length; i++) {
            counts[i] = Binomial.sample(random, left, conditional[i]);
            left -= counts[i];
        }
    }
}
