package dev.rentbench.bench.versus;

/**
 * Accumulates one quantity, such as an action's share of the periods, over pairs of matches played by two learners, and
 * tests whether its mean differs between them.
 *
 * <p>If the learners have the same distribution, each pair's difference is as likely to be positive as negative. By
 * Hoeffding's inequality, {@link #score} then exceeds t with a chance of at most 2·exp(−t²/2), whatever the quantity's
 * distribution.
 */
final class PairedSum {
    /** The 90th percentile of the standard normal distribution. */
    private static final double NINE_IN_TEN = 1.2816;

    private int pairs;
    private double first;
    private double second;
    private double squares;

    /**
     * Returns the value of the test statistic above which a difference between two learners is significant. If their
     * play has the same distribution, the chance that any of this many measured quantities exceeds it is at most {@code
     * errorRate}.
     */
    static double limit(int measures, double errorRate) {
        return Math.sqrt(2 * Math.log(2 * Math.max(1, measures) / errorRate));
    }

    void add(double a, double b) {
        pairs++;
        first += a;
        second += b;
        squares += (a - b) * (a - b);
    }

    double firstMean() {
        return first / pairs;
    }

    double secondMean() {
        return second / pairs;
    }

    /**
     * Returns the test statistic: the absolute sum of the pairs' differences, divided by the root of their sum of
     * squares.
     */
    double score() {
        return squares == 0 ? 0 : Math.abs(first - second) / Math.sqrt(squares);
    }

    /**
     * Estimates how large a true difference in means would make the score exceed the limit nine times in ten, by the
     * normal approximation. Returns NaN if there are too few pairs for any score to reach the limit.
     */
    double detectableShift(double limit) {
        double spread =
                Math.sqrt(Math.max(0, squares - (first - second) * (first - second) / pairs) / Math.max(1, pairs - 1));
        double needed = limit * Math.sqrt((pairs - 1) / (pairs - limit * limit));
        return (needed + NINE_IN_TEN * Math.sqrt(1 + needed * needed / (2 * pairs))) * spread / Math.sqrt(pairs);
    }
}
