package dev.rentbench.core.random;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples a binomial count for any {@code long} number of trials up to 2^53, in constant time.
 *
 * <p>Small means use inversion. The rest use the transformed rejection method BTRS of Hörmann, "The generation of
 * binomial random variates", with the density ratio rearranged so that no term grows with the number of trials.
 * Logarithms come from {@link StrictMath}, so a seed gives the same counts on every JVM.
 */
public final class Binomial {
    /** BTRS is valid from this mean up. */
    private static final double LEAST_MEAN_FOR_REJECTION = 10;

    /** Up to 16 words of random bits, counting them is cheaper than rejection. */
    private static final int MOST_COINS_TOSSED = 1024;

    /** From 32 up, three terms of the series are good to 1e-13. */
    private static final double[] SMALL_STIRLING_ERRORS = smallStirlingErrors(32);

    private Binomial() {}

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

    /** The number of heads in so many tosses of a fair coin. */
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
            // Rounding can leave a sliver beyond the last mass; the draw is then repeated.
            for (long count = 0; mass > 0; count++) {
                if (rest < mass) {
                    return count;
                }
                rest -= mass;
                mass *= odds * (double) (trials - count) / (double) (count + 1);
            }
        }
    }

    /** The letters and the numbers are those of Hörmann's algorithm, which fitted them. */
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

    /** Returns ln(P(count) / P(mode)). */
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

    /** Returns ln k! less Stirling's approximation of it about k + 1. */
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
