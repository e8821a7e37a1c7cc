package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.core.random.PortableMath;

/**
 * The chance that each of several Beta distributions gives the highest draw. It is good to 3% of itself however
 * small it is, once the likely ones have some tens of both successes and failures. A poor action's plays go with the logarithm of that
 * chance, so they are far more accurate still.
 */
final class HighestDraw {
    /** One that beats the favourite less often than this hardly competes with others like it, and is taken alone. */
    private static final double LEAST_CONTENDER = 0.02;

    // Three or more contenders are integrated in steps of a share of a deviation, out to so many deviations.
    private static final double STEP = 0.4;
    private static final double REACH = 4.5;

    /** Nearer to the mean than this share of its variance, a series replaces logarithms that would cancel. */
    private static final double NEAR = 0.05;

    private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);

    final double[] means;
    final double[] variances;

    /** The sum of the two shapes. */
    final double[] sizes;

    final double[] chances;

    /** How many deviations each trails the favourite by. */
    final double[] deficits;

    private final int[] contenders;
    private final double[] below;
    private final double[] belowNext;
    private int favourite;

    // The highest of the contenders' draws.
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

    /** The one with the highest mean, as of the last {@link #solve}. */
    int favourite() {
        return favourite;
    }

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
                    // Beating them all is no likelier than beating the favourite, however skewed their highest is.
                    chances[i] = Math.min(chances[i], normalAbove(deficit(i, topMean, topVariance)));
                }
                outsiders += chances[i];
            }
        }
        shareAmongContenders(count);
        // With dozens of outsiders their chances overlap, and would sum past 1.
        double scale = 1 / (1 + outsiders / 2 + outsiders * outsiders / 4);
        double theirs = 1 - outsiders * scale;
        for (int i = 0; i < means.length; i++) {
            chances[i] *= scale;
        }
        for (int i = 0; i < count; i++) {
            chances[contenders[i]] *= theirs / scale;
        }
    }

    /**
     * In normal deviations, how far this one's draw trails a roughly normal one. The wider of the two sets the tail.
     */
    private double deficit(int index, double mean, double variance) {
        if (variances[index] < variance) {
            return (mean - means[index]) / Math.sqrt(variances[index] + variance);
        }
        double score = normalScore(index, mean);
        // Of the score, against the value. In a skewed tail it is far from one over the deviation.
        double slope = Math.abs(score) > 1
                ? sizes[index] * (mean - means[index]) / (mean * (1 - mean) * score)
                : 1 / Math.sqrt(variances[index]);
        return Double.isInfinite(score) ? score : score / Math.sqrt(1 + slope * slope * variance);
    }

    /** Clark's mean and variance of the greater of two normals. */
    private void includeInTop(int index) {
        double spread = Math.sqrt(topVariance + variances[index]);
        double lead = means[index] - topMean;
        double wins = normalAbove(-lead / spread);
        double overlap = spread * NORMAL_PEAK * PortableMath.exp(-lead * lead / (2 * spread * spread));
        double rise = lead * wins + overlap;
        topVariance = topVariance * (1 - wins) + (lead * lead + variances[index]) * wins + lead * overlap - rise * rise;
        topMean += rise;
    }

    /** Sets the contenders' chances as if there were no others. */
    private void shareAmongContenders(int count) {
        if (count == 2) {
            chances[favourite] = 1 - chances[contenders[1]];
        } else if (count > 2) {
            integrate(count);
        }
    }

    /** Walks up through the values, and credits each contender with the highest draws that fall in each step. */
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

    /** Set by the narrowest contender that can still draw above x; infinite if none can. */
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

    /** The normal deviate with the same tail as this Beta has at x, by Barndorff-Nielsen's saddlepoint formula. */
    private double normalScore(int index, double x) {
        if (x <= 0 || x >= 1) {
            return x <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        double mean = means[index];
        double spread = mean * (1 - mean);
        double root = Math.sqrt(sizes[index] * spread);
        double relative = (x - mean) / spread;
        double score = relative * root;
        double lean = 1 - 2 * mean;
        if (Math.abs(relative) < NEAR) {
            return score * Math.sqrt(1 - relative * (lean * 2 / 3 - relative * (1 - 3 * spread) / 2))
                    + lean / (3 * root);
        }
        double divergence = mean * PortableMath.log(mean / x) + (1 - mean) * PortableMath.log((1 - mean) / (1 - x));
        double signedRoot = Math.copySign(Math.sqrt(2 * sizes[index] * divergence), score);
        return signedRoot + PortableMath.log(score / signedRoot) / signedRoot;
    }

    /** The standard normal's upper tail, by formula 26.2.17 of Abramowitz and Stegun. */
    private static double normalAbove(double z) {
        double t = 1 / (1 + 0.2316419 * Math.abs(z));
        double series =
                t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        double tail = NORMAL_PEAK * PortableMath.exp(-z * z / 2) * series;
        return z >= 0 ? tail : 1 - tail;
    }
}
