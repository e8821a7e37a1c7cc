package dev.rentbench.bench.regression;

/**
 * Says how large a change between two values of a metric is. Unlike a time, a metric may be 0, and then a ratio alone
 * cannot say so.
 *
 * @param threshold the smallest change that matters, such as 0.05 for 5%
 * @param noiseFloor the size below which a value or a change is only the profiler's noise
 */
record MetricScale(double threshold, double noiseFloor, boolean higherIsBetter) {
    /** Keeps rounding from deciding the verdict of a change that is exactly as large as a limit. */
    private static final double ROUNDING = 1e-9;

    /** Returns 1 if a rise makes the metric worse, and -1 if a fall does. */
    int sign() {
        return higherIsBetter ? -1 : 1;
    }

    /** Returns the largest difference between these two values that would not count as a change. */
    double tolerance(double before, double after) {
        return Math.max(
                noiseFloor * (1 - ROUNDING), threshold * (1 + ROUNDING) * Math.min(Math.abs(before), Math.abs(after)));
    }

    boolean differ(double before, double after) {
        return Math.abs(after - before) > tolerance(before, after);
    }

    /** Returns whether the value is 0, or so small that it may be only noise. */
    boolean isNothing(double value) {
        return value == 0 || Math.abs(value) < noiseFloor;
    }

    /**
     * Returns how many times worse the metric got. This is infinite for a cost that grew from nothing, and NaN if a
     * value is negative.
     */
    double slowdown(double before, double after) {
        if ((isNothing(before) || isNothing(after)) && !differ(before, after)) {
            return 1;
        }
        double first = isNothing(before) ? 0 : before;
        double second = isNothing(after) ? 0 : after;
        return first < 0 || second < 0 ? Double.NaN : higherIsBetter ? first / second : second / first;
    }
}
