package dev.rentbench.core.internal.tau;

import dev.rentbench.core.random.PortableMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Samples a binomial count in a few tens of nanoseconds, because the exact sampler would take most of the time of a
 * tau-leap block. It is exact for a small mean. Otherwise it uses a normal approximation that is corrected for skew.
 */
final class QuickBinomial {
    /**
     * The least mean for which the normal approximation is used. From this mean up, its cumulative distribution
     * function is within 0.002 of the binomial's.
     */
    private static final double LEAST_NORMAL_MEAN = 12;

    /** Rounding a continuous sample to a whole number adds this much to its variance. */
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
        // The first term of the Cornish-Fisher expansion gives the sample the binomial's skew. That term and the
        // rounding both add variance, which is taken off the normal part.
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
