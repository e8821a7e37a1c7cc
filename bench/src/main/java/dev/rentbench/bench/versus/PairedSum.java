package dev.rentbench.bench.versus;

/**
 * One measure of two learners over pairs of matches. If they play alike in distribution, each difference is as likely
 * to have either sign. Hoeffding's inequality then bounds {@link #score} whatever the measure's distribution: it passes t
 * with a chance of 2·exp(−t²/2) at most.
 */
final class PairedSum {
    /** The normal quantile at 0.9. */
    private static final double NINE_IN_TEN = 1.2816;

    private int pairs;
    private double first;
    private double second;
    private double squares;

    /** The score that any of so many measures passes with this chance at most. */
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

    double score() {
        return squares == 0 ? 0 : Math.abs(first - second) / Math.sqrt(squares);
    }

    /** The shift in its mean that would pass the limit nine times in ten, by the normal approximation; NaN if none could. */
    double detectableShift(double limit) {
        double spread =
                Math.sqrt(Math.max(0, squares - (first - second) * (first - second) / pairs) / Math.max(1, pairs - 1));
        double needed = limit * Math.sqrt((pairs - 1) / (pairs - limit * limit));
        return (needed + NINE_IN_TEN * Math.sqrt(1 + needed * needed / (2 * pairs))) * spread / Math.sqrt(pairs);
    }
}
