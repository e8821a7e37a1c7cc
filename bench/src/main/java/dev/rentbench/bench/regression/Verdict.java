package dev.rentbench.bench.regression;

import java.util.Locale;

/** What became of a benchmark, worst first. */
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
