package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import java.util.Locale;
import java.util.Optional;

/**
 * Tests whether an action's mean allocation or mean payment has moved too far from its value in the baseline, in either
 * direction.
 *
 * @param trigger how far each of the two means may move
 * @param exactIntervals if present, the means are compared with these intervals, which rounding error cannot mislead
 */
record Drift(Rules.Trigger trigger, Optional<Intervals> exactIntervals) {
    /**
     * Returns the drift test of Okumura's paper. It reports drift when the confidence intervals around an action's mean
     * in the opening phase and around its current mean have no point in common. The two intervals never touch exactly,
     * so there are no ties to break.
     */
    static Drift paper(Intervals intervals, long baselinePlays) {
        Rules.Radius radius = new Rules.Radius(intervals.radius(baselinePlays), intervals.radius(1));
        return new Drift(new Rules.Trigger(radius, radius), Optional.of(intervals));
    }

    /**
     * Returns a test that reports drift when an action's share of wins or mean payment moves more than a fixed distance
     * from its value in the opening phase. The distance for payments is half of {@code allocationRadius}, because
     * payments range from 0 to 1/2 and shares of wins from 0 to 1.
     */
    static Drift band(double allocationRadius) {
        Rules.Radius allocation = new Rules.Radius(allocationRadius, 0);
        Rules.Radius payment = new Rules.Radius(allocationRadius / 2, 0);
        return new Drift(new Rules.Trigger(allocation, payment), Optional.empty());
    }

    private boolean exceeded(long total, long plays, long baselineTotal, long baselinePlays, boolean allocation) {
        int unit = allocation ? Money.UNIT : 1;
        if (exactIntervals.isPresent()) {
            return exactIntervals.get().disjoint(total, plays, baselineTotal, baselinePlays, unit);
        }
        double moved = Math.abs((double) total / (double) plays - (double) baselineTotal / (double) baselinePlays);
        return moved * unit > radius(allocation).lasting();
    }

    /** Returns how far an action's share of wins may drift if the argument is true, and otherwise its mean payment. */
    private Rules.Radius radius(boolean allocation) {
        return allocation ? trigger.allocation() : trigger.payment();
    }

    /**
     * Returns a decision to stop buying, with its reason, if the action's share of wins or mean payment has moved too
     * far from its value in {@code baseline}.
     */
    Optional<OptOut> test(Tallies baseline, Tallies now, int action, long period) {
        long plays = now.plays(action);
        long before = baseline.plays(action);
        boolean allocation = exceeded(now.won(action), plays, baseline.won(action), before, true);
        if (!allocation && !exceeded(now.paid(action), plays, baseline.paid(action), before, false)) {
            return Optional.empty();
        }
        String reason = String.format(
                Locale.ROOT,
                "action %d's mean %s moved from %.6f to %.6f, by more than the %.6f that chance explains",
                action,
                allocation ? "allocation" : "payment",
                mean(baseline, action, allocation),
                mean(now, action, allocation),
                radius(allocation).ofTotal(plays) / (double) plays / Money.UNIT);
        return Optional.of(new OptOut(period, reason));
    }

    private static double mean(Tallies tallies, int action, boolean allocation) {
        return (allocation ? (double) tallies.won(action) : (double) tallies.paid(action) / Money.UNIT)
                / (double) tallies.plays(action);
    }
}
