package dev.rentbench.core.internal.tau;

import dev.rentbench.core.random.PortableMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Binomial counts in a few tens of nanoseconds: exact for a small mean, and otherwise normal with the right skew. The
 * exact sampler would take most of a block's time.
 */
final class QuickBinomial {
    /** From this mean up, the skewed normal's distribution function is within 0.002 of the true one. */
    private static final double LEAST_NORMAL_MEAN = 12;

    /** Rounding to a whole number adds this to the variance. */
    private static final double ROUNDING_VARIANCE = 1.0 / 12;

    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    QuickBinomial(UniformRandomProvider random) {
        this.random = random;
        gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    }

    long sample(long trials, double probability) {
        return probability > 0.5
                ? trials - sampleUpToHalf(trials, 1 - probability)
                : sampleUpToHalf(trials, probability);
    }

    private long sampleUpToHalf(long trials, double p) {
        if (trials == 0 || p <= 0) {
            return 0;
        }
        double mean = (double) trials * p;
        if (mean < LEAST_NORMAL_MEAN) {
            return byInversion(trials, p);
        }
        double z = gaussian.sample();
        // The first term of the Cornish-Fisher expansion, and what it adds to the variance.
        double skew = (1 - 2 * p) / 6;
        double deviation = Math.sqrt(mean * (1 - p) - ROUNDING_VARIANCE - 2 * skew * skew);
        return Math.max(0, Math.min(trials, (long) (mean + deviation * z + skew * (z * z - 1) + 0.5)));
    }

    private long byInversion(long trials, double p) {
        double odds = p / (1 - p);
        double mass = PortableMath.exp((double) trials * PortableMath.log1p(-p));
        double rest = random.nextDouble();
        long count = 0;
        while (rest >= mass && mass > 0 && count < trials) {
            rest -= mass;
            mass *= odds * (double) (trials - count) / (double) (count + 1);
            count++;
        }
        return count;
    }
}
