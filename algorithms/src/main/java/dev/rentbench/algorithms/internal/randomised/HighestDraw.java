package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.core.random.PortableMath;

/**
 * Approximates, for each of several Beta distributions, the chance that its draw is the highest. These are the
 * probabilities with which Thompson sampling plays its actions. The distribution with the highest mean is called the
 * favourite, and those with a fair chance of beating it are contenders.
 *
 * <p>Each chance has a relative error under 3%, however small it is, once the contenders have some tens of both
 * successes and failures. The number of times that a poor action is played depends on the logarithm of its chance, so
 * that number is far more accurate still.
 */
final class HighestDraw {
    /**
     * A distribution that beats the favourite with less than this chance is not a contender. Two such distributions
     * seldom draw high at once, so each one's chance is computed without regard to the other.
     */
    private static final double LEAST_CONTENDER = 0.02;

    // The chances of three or more contenders are integrated numerically. The step is STEP standard deviations, and the
    // range extends REACH standard deviations from the means.
    private static final double STEP = 0.4;
    private static final double REACH = 4.5;

    /**
     * Close to a distribution's mean m, the logarithms in {@link #normalScore} cancel and lose accuracy. A series
     * replaces them when the distance from the mean is less than this share of m(1 − m).
     */
    private static final double NEAR = 0.05;

    private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);

    final double[] means;
    final double[] variances;

    /** The sum of each distribution's two shape parameters. */
    final double[] sizes;

    final double[] chances;

    /** How far each distribution trails the favourite, in standard deviations of the difference between their draws. */
    final double[] deficits;

    /** The index of the distribution with the highest mean. */
    int favourite;

    private final int[] contenders;
    private final double[] below;
    private final double[] belowNext;

    // The mean and variance of the highest of the contenders' draws, which is treated as normally distributed.
    private double topMean;
    private double topVariance;

    HighestDraw(int count) {
        means = new double[count];
        variances = new double[count];
        sizes = new double[count];
        chances = new double[count];
        deficits = new double[count];
        contenders = new int[count];
        below = new double[count];
        belowNext = new double[count];
    }

    void setShapes(int index, double first, double second) {
        sizes[index] = first + second;
        means[index] = first / sizes[index];
        variances[index] = means[index] * (1 - means[index]) / (sizes[index] + 1);
    }

    /**
     * Computes, from the current Beta distributions, the one with the highest mean ({@link #favourite}), how far each
     * trails it ({@link #deficits}), and each one's chance of giving the highest draw ({@link #chances}). The favourite
     * and those with a fair chance of beating it are called contenders.
     */
    void solve() {
        favourite = 0;
        for (int i = 1; i < means.length; i++) {
            favourite = means[i] > means[favourite] ? i : favourite;
        }
        topMean = means[favourite];
        topVariance = variances[favourite];
        contenders[0] = favourite;
        int count = 1;
        for (int i = 0; i < means.length; i++) {
            deficits[i] = i == favourite ? 0 : deficit(i, topMean, topVariance);
            chances[i] = i == favourite ? 1 : normalAbove(deficits[i]);
            if (i != favourite && chances[i] >= LEAST_CONTENDER) {
                contenders[count++] = i;
            }
        }
        for (int i = 1; i < count; i++) {
            includeInTop(contenders[i]);
        }
        double outsiders = 0;
        for (int i = 0; i < means.length; i++) {
            if (chances[i] < LEAST_CONTENDER) {
                if (count > 1) {
                    // This treats the contenders' highest draw as normal, which can be poor when it is skewed. Beating
                    // all the contenders is never likelier than beating the favourite alone, so the smaller estimate is
                    // used.
                    chances[i] = Math.min(chances[i], normalAbove(deficit(i, topMean, topVariance)));
                }
                outsiders += chances[i];
            }
        }
        // First set the contenders' chances as if the other distributions did not exist.
        if (count == 2) {
            chances[favourite] = 1 - chances[contenders[1]];
        } else if (count > 2) {
            integrate(count);
        }
        // The chances of the non-contenders were computed separately, so dozens of them could sum to more than 1. Scale
        // them down, and leave the remaining probability to the contenders.
        double scale = 1 / (1 + outsiders / 2 + outsiders * outsiders / 4);
        double contendersShare = 1 - outsiders * scale;
        for (int i = 0; i < means.length; i++) {
            chances[i] *= scale;
        }
        for (int i = 0; i < count; i++) {
            chances[contenders[i]] *= contendersShare / scale;
        }
    }

    /**
     * Returns how far a draw from the Beta distribution at {@code index} trails a roughly normal draw with the given
     * mean and variance. The result is a z-score: the standard normal tail above it is the chance that the Beta draw is
     * the higher. If the Beta distribution is the narrower of the two it is treated as normal, and otherwise its own
     * skewed tail is used.
     */
    private double deficit(int index, double mean, double variance) {
        if (variances[index] < variance) {
            return (mean - means[index]) / Math.sqrt(variances[index] + variance);
        }
        double score = normalScore(index, mean);
        // This is the derivative of the z-score with respect to the value drawn. In a skewed tail it is far from one
        // over the standard deviation, which is its value near the mean.
        double slope = Math.abs(score) > 1
                ? sizes[index] * (mean - means[index]) / (mean * (1 - mean) * score)
                : 1 / Math.sqrt(variances[index]);
        return Double.isInfinite(score) ? score : score / Math.sqrt(1 + slope * slope * variance);
    }

    /**
     * Updates the mean and variance of the highest draw to include one more contender. It uses Clark's formulas for the
     * maximum of two normal variables.
     */
    private void includeInTop(int index) {
        double spread = Math.sqrt(topVariance + variances[index]);
        double lead = means[index] - topMean;
        double wins = normalAbove(-lead / spread);
        double overlap = spread * NORMAL_PEAK * PortableMath.exp(-lead * lead / (2 * spread * spread));
        double rise = lead * wins + overlap;
        topVariance = topVariance * (1 - wins) + (lead * lead + variances[index]) * wins + lead * overlap - rise * rise;
        topMean += rise;
    }

    /**
     * Sets each contender's chance of the highest draw by numerical integration. For each small range of values, it
     * adds the chance that the contender draws in that range while all the other contenders draw below it.
     */
    private void integrate(int count) {
        double x = 0;
        for (int i = 0; i < count; i++) {
            x = Math.max(x, means[contenders[i]] - REACH * Math.sqrt(variances[contenders[i]]));
            chances[contenders[i]] = 0;
        }
        double allBelow = fillBelow(x, count, below);
        double total = 0;
        for (double step = step(x, count); step < 1 && x < 1; step = step(x, count)) {
            x += step;
            double allBelowNext = fillBelow(x, count, belowNext);
            for (int i = 0; i < count; i++) {
                double othersBelow = (below[i] == 0 ? 0 : allBelow / below[i])
                        + (belowNext[i] == 0 ? 0 : allBelowNext / belowNext[i]);
                double gained = Math.max(0, belowNext[i] - below[i]) * othersBelow / 2;
                chances[contenders[i]] += gained;
                total += gained;
                below[i] = belowNext[i];
            }
            allBelow = allBelowNext;
        }
        for (int i = 0; i < count; i++) {
            chances[contenders[i]] /= total;
        }
    }

    /**
     * Returns the integration step to take from x. The step is a share of the smallest standard deviation among the
     * contenders whose means are less than {@link #REACH} standard deviations below x, or infinity if there are none.
     * The others are almost sure to draw below x.
     */
    private double step(double x, int count) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double variance = variances[contenders[i]];
            double past = x - means[contenders[i]];
            least = variance < least && (past < 0 || past * past < REACH * REACH * variance) ? variance : least;
        }
        return STEP * Math.sqrt(least);
    }

    /** Writes each contender's chance of a draw below x, and returns their product. */
    private double fillBelow(double x, int count, double[] into) {
        double product = 1;
        for (int i = 0; i < count; i++) {
            into[i] = normalAbove(-normalScore(contenders[i], x));
            product *= into[i];
        }
        return product;
    }

    /**
     * Returns the z-score whose standard normal tail equals the tail at x of the Beta distribution at {@code index}. It
     * uses Barndorff-Nielsen's saddlepoint approximation.
     */
    private double normalScore(int index, double x) {
        if (x <= 0 || x >= 1) {
            return x <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double mean = means[index];
        double spread = mean * (1 - mean);
        double root = Math.sqrt(sizes[index] * spread);
        double relative = (x - mean) / spread;
        double score = relative * root;
        double skew = 1 - 2 * mean;
        if (Math.abs(relative) < NEAR) {
            return score * Math.sqrt(1 - relative * (skew * 2 / 3 - relative * (1 - 3 * spread) / 2))
                    + skew / (3 * root);
        }
        double divergence = mean * PortableMath.log(mean / x) + (1 - mean) * PortableMath.log((1 - mean) / (1 - x));
        double signedRoot = Math.copySign(Math.sqrt(2 * sizes[index] * divergence), score);
        return signedRoot + PortableMath.log(score / signedRoot) / signedRoot;
    }

    /** Returns the chance that a standard normal variable exceeds z, by formula 26.2.17 of Abramowitz and Stegun. */
    private static double normalAbove(double z) {
        double t = 1 / (1 + 0.2316419 * Math.abs(z));
        double series =
                t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        double tail = NORMAL_PEAK * PortableMath.exp(-z * z / 2) * series;
        return z >= 0 ? tail : 1 - tail;
    }
}
