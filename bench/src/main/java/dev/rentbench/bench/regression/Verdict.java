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

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
