package dev.rentbench.bench.regression;

import java.util.Locale;

/** The outcome of comparing one benchmark between two runs. Reports list the verdicts in this order. */
public enum Verdict {
    SLOWER,
    FASTER,
    INCONCLUSIVE,
    REMOVED,
    ADDED,
    SAME;

    /**
     * Gives the verdict on a rise in cost whose confidence interval has this half-width. The result is slower or faster
     * if the interval excludes 0 and the estimate exceeds the threshold. It is the same if the whole interval is within
     * the threshold.
     */
    static Verdict of(double estimate, double margin, double threshold) {
        double size = Math.abs(estimate);
        if (size > margin && size > threshold) {
            return estimate > 0 ? SLOWER : FASTER;
        }
        return size + margin <= threshold ? SAME : INCONCLUSIVE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
