package dev.rentbench.core.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples a binomial count in constant expected time, for any number of trials up to 2^53.
 *
 * <p>Small means are sampled by inversion. The rest use the transformed rejection method BTRS of Hörmann, "The
 * generation of binomial random variates". Its ratio of probabilities is rearranged so that no term grows with the
 * number of trials, which would lose precision. Logarithms come from {@link StrictMath}, so a seed gives the same
 * counts on every JVM.
 *
 * @since release 2
 */
public final class Binomial {
    /** The rejection method is valid only if the expected number of successes is at least this. */
    private static final double LEAST_MEAN_FOR_REJECTION = 10;

    /**
     * For up to this many tosses of a fair coin, counting the ones among random bits is faster than the rejection
     * method.
     */
    private static final int MOST_COINS_TOSSED = 1024;

    /**
     * The error of Stirling's approximation to ln k!, for each k below 32. From 32 up no table is needed, because three
     * terms of the error's series are accurate to 1e-13.
     */
    private static final double[] SMALL_STIRLING_ERRORS = smallStirlingErrors(32);

    private Binomial() {}

    /** Draws the number of successes in independent trials that each succeed with this probability. */
    public static long sample(UniformRandomProvider random, long trials, double probability) {
        if (probability > 0.5) {
            return trials - sample(random, trials, 1 - probability);
        }
        if (trials == 0 || probability <= 0) {
            return 0;
        }
        return (double) trials * probability < LEAST_MEAN_FOR_REJECTION
                ? byInversion(random, trials, probability)
                : byRejection(random, trials, probability);
    }

    /** Draws the number of heads in this many tosses of a fair coin. */
    public static long heads(UniformRandomProvider random, long tosses) {
        if (tosses > MOST_COINS_TOSSED) {
            return byRejection(random, tosses, 0.5);
        }
        int heads = 0;
        for (int left = (int) tosses; left > 0; left -= Long.SIZE) {
            heads += Long.bitCount(random.nextLong() >>> Math.max(0, Long.SIZE - left));
        }
        return heads;
    }

    private static long byInversion(UniformRandomProvider random, long trials, double p) {
        double odds = p / (1 - p);
        double massAtZero = StrictMath.exp((double) trials * StrictMath.log1p(-p));
        while (true) {
            double rest = random.nextDouble();
            double mass = massAtZero;
            // Rounding can make the probabilities sum to slightly less than 1. A draw that falls in that gap is
            // repeated.
            for (long count = 0; mass > 0; count++) {
                if (rest < mass) {
                    return count;
                }
                rest -= mass;
                mass *= odds * (double) (trials - count) / (double) (count + 1);
            }
        }
    }

    /**
     * Samples by Hörmann's rejection method BTRS. The one-letter names and the constants, which he fitted numerically,
     * are those of his paper.
     */
    private static long byRejection(UniformRandomProvider random, long trials, double p) {
        double n = (double) trials;
        double deviation = Math.sqrt(n * p * (1 - p));
        double b = 1.15 + 2.53 * deviation;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        double squeeze = 0.92 - 4.2 / b;
        double mode = Math.floor((n + 1) * p);
        double centre = n * p - mode + 0.5;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double fromEdge = 0.5 - Math.abs(u);
            double count = mode + Math.floor((2 * a / fromEdge + b) * u + centre);
            if (fromEdge >= 0.07 && v <= squeeze) {
                return (long) count;
            }
            if (count >= 0 && count <= n) {
                double height = v * (2.83 + 5.1 / b) * deviation / (a / (fromEdge * fromEdge) + b);
                if (StrictMath.log(height) <= logMassRatio(n, p, count, mode)) {
                    return (long) count;
                }
            }
        }
    }

    /** Returns ln(P(count) / P(mode)), where P(k) is the chance of k successes in n trials of probability p. */
    private static double logMassRatio(double n, double p, double count, double mode) {
        double offset = count - mode;
        return offset * StrictMath.log((n - count + 1) * p / ((count + 1) * (1 - p)))
                - (mode + 0.5) * StrictMath.log1p(offset / (mode + 1))
                - (n - mode + 0.5) * StrictMath.log1p(-offset / (n - mode + 1))
                + stirlingError(mode)
                - stirlingError(count)
                + stirlingError(n - mode)
                - stirlingError(n - count);
    }

    /** Returns the exact ln k! minus Stirling's approximation (k + 0.5)·ln(k + 1) − (k + 1) + ln √(2π). */
    private static double stirlingError(double k) {
        if (k < SMALL_STIRLING_ERRORS.length) {
            return SMALL_STIRLING_ERRORS[(int) k];
        }
        double inverse = 1 / (k + 1);
        double square = inverse * inverse;
        return (1.0 / 12 - (1.0 / 360 - square / 1260) * square) * inverse;
    }

    private static double[] smallStirlingErrors(int count) {
        double[] errors = new double[count];
        double logFactorial = 0;
        for (int k = 0; k < count; k++) {
            double logNext = StrictMath.log(k + 1);
            errors[k] = logFactorial - ((k + 0.5) * logNext - (k + 1) + 0.5 * StrictMath.log(2 * Math.PI));
            logFactorial += logNext;
        }
        return errors;
    }
}
