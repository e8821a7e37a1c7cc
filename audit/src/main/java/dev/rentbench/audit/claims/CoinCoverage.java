package dev.rentbench.audit.claims;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Computes the exact chance that a confidence interval ever misses: that a biased coin's running share of heads strays
 * from its true bias by more than a given radius.
 */
final class CoinCoverage {
    /**
     * The biases tried are multiples of 1/BIAS_STEPS. Trying only a fair coin would not do, because its mean can never
     * be off by more than one half.
     */
    private static final int BIAS_STEPS = 100;

    private CoinCoverage() {}

    /**
     * Returns the chance that the interval misses for at least one of several independent coins, at the bias that makes
     * a miss most likely.
     */
    static double worstMissChance(int coins, int tosses, IntToDoubleFunction radius) {
        double one = IntStream.rangeClosed(1, BIAS_STEPS / 2)
                .mapToDouble(step -> missChance((double) step / BIAS_STEPS, tosses, radius))
                .max()
                .orElseThrow();
        return -Math.expm1(coins * Math.log1p(-one));
    }

    /**
     * Returns the chance that the running share of heads is ever further from the bias than the radius. The function
     * {@code radius} takes the number of tosses so far.
     */
    static double missChance(double bias, int tosses, IntToDoubleFunction radius) {
        // covered[h] is the chance of having h heads so far without any miss.
        double[] covered = new double[tosses + 1];
        covered[0] = 1;
        // The tiny chances of a miss are summed directly. Subtracting the covered chances from 1 would lose them to
        // rounding.
        double missed = 0;
        for (int n = 1; n <= tosses; n++) {
            double allowed = n * radius.applyAsDouble(n);
            for (int heads = n; heads >= 0; heads--) {
                covered[heads] = covered[heads] * (1 - bias) + (heads == 0 ? 0 : covered[heads - 1] * bias);
                if (Math.abs(heads - n * bias) > allowed) {
                    missed += covered[heads];
                    covered[heads] = 0;
                }
            }
        }
        return missed;
    }
}
