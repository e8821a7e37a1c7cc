package dev.rentbench.core.random;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples how often each outcome comes up in many draws. */
public final class Multinomial {
    /** Each outcome's probability given that none of the earlier ones came up. */
    private final double[] conditional;

    /** Takes the number of outcomes, and the probability of each by its index. */
    public Multinomial(int outcomes, IntToDoubleFunction probability) {
        conditional = new double[outcomes];
        double later = 0;
        for (int i = conditional.length - 1; i >= 0; i--) {
            later += probability.applyAsDouble(i);
            conditional[i] = probability.applyAsDouble(i) / later;
        }
    }

    /** Writes a count for each outcome to the start of {@code counts}. */
    public void sample(UniformRandomProvider random, long draws, long[] counts) {
        long left = draws;
        for (int i = 0; i < conditional.length; i++) {
            counts[i] = Binomial.sample(random, left, conditional[i]);
            left -= counts[i];
        }
    }
}
