package dev.rentbench.core.internal.random;

import dev.rentbench.core.Lottery;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples how often each outcome of a lottery comes up in many draws. */
public final class Multinomial {
    /** Each outcome's probability given that none of the earlier ones came up. */
    private final double[] conditional;

    public Multinomial(Lottery lottery) {
        conditional = new double[lottery.size()];
        double later = 0;
        for (int i = conditional.length - 1; i >= 0; i--) {
            later += lottery.probability(i);
            conditional[i] = lottery.probability(i) / later;
        }
    }

    /** Writes a count for each of the lottery's outcomes to the start of {@code counts}. */
    public void sample(UniformRandomProvider random, long draws, long[] counts) {
        long left = draws;
        for (int i = 0; i < conditional.length; i++) {
            counts[i] = Binomial.sample(random, left, conditional[i]);
            left -= counts[i];
        }
    }
}
