package dev.rentbench.audit.claims;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The exact chance that a coin's running mean ever strays from its bias by more than a radius. */
final class CoinCoverage {
    /** Biases are multiples of one over this. A fair coin is not the worst: it cannot miss by more than one half. */
    private static final int BIAS_STEPS = 100;

    private CoinCoverage() {}

    /** The chance that any of so many independent coins misses, at the bias where that is likeliest. */
    static double worstMissChance(int coins, int tosses, IntToDoubleFunction radius) {
        double one = IntStream.rangeClosed(1, BIAS_STEPS / 2)
                .mapToDouble(step -> missChance((double) step / BIAS_STEPS, tosses, radius))
                .max()
                .orElseThrow();
        return -Math.expm1(coins * Math.log1p(-one));
    }

    /** Takes the radius by the number of tosses so far. */
    static double missChance(double bias, int tosses, IntToDoubleFunction radius) {
        // By the number of heads, the chance of getting there without a miss.
        double[] covered = new double[tosses + 1];
        covered[0] = 1;
        // Misses are added up, since one less the covered chances would round them away.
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
