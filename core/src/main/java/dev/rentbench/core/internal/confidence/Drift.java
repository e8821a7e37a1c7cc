package dev.rentbench.core.internal.confidence;

import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import java.util.Locale;
import java.util.Optional;

/** The paper's test: has an action's mean allocation or mean payment left the interval of its baseline? */
public final class Drift {
    private Drift() {}

    /** Returns the opt-out that the action's outcomes call for, if they do. The intervals never just touch. */
    public static Optional<OptOut> test(Intervals intervals, Tallies baseline, Tallies now, int action, long period) {
        long plays = now.plays(action);
        long before = baseline.plays(action);
        boolean allocation = intervals.disjoint(now.won(action), plays, baseline.won(action), before, Money.UNIT);
        if (!allocation && !intervals.disjoint(now.paid(action), plays, baseline.paid(action), before, 1)) {
            return Optional.empty();
        }
        return Optional.of(
                optOut(baseline, now, action, period, allocation, intervals.radius(before) + intervals.radius(plays)));
    }

    /** Puts in words that a mean has moved by more than {@code tolerance} micros. */
    public static OptOut optOut(
            Tallies baseline, Tallies now, int action, long period, boolean allocation, double tolerance) {
        return new OptOut(
                period,
                String.format(
                        Locale.ROOT,
                        "action %d's mean %s moved from %.6f to %.6f, by more than the %.6f that chance explains",
                        action,
                        allocation ? "allocation" : "payment",
                        mean(baseline, action, allocation),
                        mean(now, action, allocation),
                        tolerance / Money.UNIT));
    }

    private static double mean(Tallies tallies, int action, boolean allocation) {
        return (allocation ? (double) tallies.won(action) : (double) tallies.paid(action) / Money.UNIT)
                / (double) tallies.plays(action);
    }
}
