package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import java.util.Locale;
import java.util.Optional;

/** A two-sided test of whether an action's mean allocation or mean payment has left its baseline. */
abstract class Drift {
    /** The paper's: the two means' intervals have no point in common. They never just touch. */
    static Drift paper(Intervals intervals, long baselinePlays) {
        Rules.Radius radius = new Rules.Radius(intervals.radius(baselinePlays), intervals.radius(1));
        return new Drift(new Rules.Trigger(radius, radius)) {
            @Override
            boolean exceeded(long total, long plays, long baselineTotal, long before, boolean allocation) {
                return intervals.disjoint(total, plays, baselineTotal, before, allocation ? Money.UNIT : 1);
            }
        };
    }

    /** A band of fixed width about the baseline; half as wide for payments, which span half as much. */
    static Drift band(double allocationRadius) {
        return new Drift(
                new Rules.Trigger(new Rules.Radius(allocationRadius, 0), new Rules.Radius(allocationRadius / 2, 0))) {
            @Override
            boolean exceeded(long total, long plays, long baselineTotal, long before, boolean allocation) {
                double moved = Math.abs((double) total / (double) plays - (double) baselineTotal / (double) before);
                return moved * (allocation ? Money.UNIT : 1)
                        > radius(allocation).lasting();
            }
        };
    }

    private final Rules.Trigger trigger;

    private Drift(Rules.Trigger trigger) {
        this.trigger = trigger;
    }

    abstract boolean exceeded(long total, long plays, long baselineTotal, long before, boolean allocation);

    final Rules.Trigger trigger() {
        return trigger;
    }

    /** How far the mean allocation, or else the mean payment, may move. */
    final Rules.Radius radius(boolean allocation) {
        return allocation ? trigger.allocation() : trigger.payment();
    }

    /** Returns the opt-out that the action's outcomes call for, if they do. */
    final Optional<OptOut> test(Tallies baseline, Tallies now, int action, long period) {
        long plays = now.plays(action);
        long before = baseline.plays(action);
        boolean allocation = exceeded(now.won(action), plays, baseline.won(action), before, true);
        if (!allocation && !exceeded(now.paid(action), plays, baseline.paid(action), before, false)) {
            return Optional.empty();
        }
        return Optional.of(new OptOut(
                period,
                String.format(
                        Locale.ROOT,
                        "action %d's mean %s moved from %.6f to %.6f, by more than the %.6f that chance explains",
                        action,
                        allocation ? "allocation" : "payment",
                        mean(baseline, action, allocation),
                        mean(now, action, allocation),
                        radius(allocation).ofTotal(plays) / (double) plays / Money.UNIT)));
    }

    private static double mean(Tallies tallies, int action, boolean allocation) {
        return (allocation ? (double) tallies.won(action) : (double) tallies.paid(action) / Money.UNIT)
                / (double) tallies.plays(action);
    }
}
