package dev.rentbench.algorithms.internal.randomised;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples a Beta distribution whose two shape parameters, both at least 1, can be changed without allocating. It uses
 * methods BB and BC of Cheng, "Generating beta variates with nonintegral shape parameters", and the variable names and
 * constants are that paper's. Seeded results depend on the order of the operations, which gives the same bits as
 * Commons RNG's sampler.
 */
final class BetaSampler {
    private static final double LN_4 = Math.log(4);
    private static final double ONE_PLUS_LN_5 = 1 + Math.log(5);

    private final UniformRandomProvider random;
    private boolean bothAboveOne;
    private boolean aIsFirstShape;
    private double a;
    private double b;
    private double alpha;
    private double logAlpha;
    private double beta;
    private double gamma;
    private double k1;
    private double k2;

    /** Creates a sampler of Beta(1, 1), which is the uniform distribution. */
    BetaSampler(UniformRandomProvider random) {
        this.random = random;
        setShapes(1, 1);
    }

    void setShapes(double first, double second) {
        double least = Math.min(first, second);
        double most = Math.max(first, second);
        bothAboveOne = least > 1;
        a = bothAboveOne ? least : most;
        b = bothAboveOne ? most : least;
        aIsFirstShape = bothAboveOne == (first <= second);
        alpha = a + b;
        logAlpha = Math.log(alpha);
        if (bothAboveOne) {
            beta = Math.sqrt((alpha - 2) / (2 * a * b - alpha));
            gamma = a + 1 / beta;
        } else {
            beta = 1 / b;
            double delta = 1 + a - b;
            k1 = delta * (1.0 / 72 + 3.0 / 72 * b) / (a * beta - 7.0 / 9);
            k2 = 0.25 + (0.5 + 0.25 / delta) * b;
        }
    }

    double sample() {
        double w = Math.min(bothAboveOne ? byMethodBb() : byMethodBc(), Double.MAX_VALUE);
        return (aIsFirstShape ? w : b) / (b + w);
    }

    private double byMethodBb() {
        while (true) {
            double u1 = random.nextDouble();
            double z = u1 * u1 * random.nextDouble();
            double v = logistic(u1);
            double w = a * Math.exp(v);
            double r = gamma * v - LN_4;
            double s = a + r - w;
            if (s + ONE_PLUS_LN_5 >= 5 * z) {
                return w;
            }
            double t = Math.log(z);
            if (s >= t || !(r + alpha * (logAlpha - Math.log(b + w)) < t)) {
                return w;
            }
        }
    }

    private double byMethodBc() {
        while (true) {
            double u1 = random.nextDouble();
            double u2 = random.nextDouble();
            double y = u1 * u2;
            double z = u1 * y;
            boolean accepted = u1 >= 0.5 && z <= 0.25;
            boolean rejected = u1 < 0.5 ? 0.25 * u2 + z - y >= k1 : z >= k2;
            if (accepted || !rejected) {
                double v = logistic(u1);
                double w = a * Math.exp(v);
                if (accepted || alpha * (logAlpha - Math.log(b + w) + v) - LN_4 >= Math.log(z)) {
                    return w;
                }
            }
        }
    }

    private double logistic(double uniform) {
        return beta * (Math.log(uniform) - Math.log1p(-uniform));
    }
}
