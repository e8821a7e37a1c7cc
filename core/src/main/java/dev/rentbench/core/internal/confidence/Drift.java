package dev.rentbench.core.internal.confidence;

import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import java.util.Locale;
import java.util.Optional;

/** A two-sided test of whether an action's mean allocation or mean payment has left its baseline. */
public abstract class Drift {
    /** The paper's: the two means' intervals have no point in common. They never just touch. */
    public static Drift paper(Intervals intervals, long baselinePlays) {
        double radius = intervals.radius(baselinePlays);
        return new Drift(radius, radius, intervals.radius(1)) {
            @Override
            boolean exceeded(long total, long plays, long baselineTotal, long before, boolean allocation) {
                return intervals.disjoint(total, plays, baselineTotal, before, allocation ? Money.UNIT : 1);
            }
        };
    }

    /** A band of fixed width about the baseline; half as wide for payments, which span half as much. */
    public static Drift band(double allocationRadius) {
        return new Drift(allocationRadius, allocationRadius / 2, 0) {
            @Override
            boolean exceeded(long total, long plays, long baselineTotal, long before, boolean allocation) {
                double moved = Math.abs((double) total / (double) plays - (double) baselineTotal / (double) before);
                return moved * (allocation ? Money.UNIT : 1) > radius(allocation);
            }
        };
    }

    private final double allocationRadius;
    private final double paymentRadius;
    private final double shrinking;

    private Drift(double allocationRadius, double paymentRadius, double shrinking) {
        this.allocationRadius = allocationRadius;
        this.paymentRadius = paymentRadius;
        this.shrinking = shrinking;
    }

    abstract boolean exceeded(long total, long plays, long baselineTotal, long before, boolean allocation);

    /** How far a mean may move for good, in micros. */
    public final double radius(boolean allocation) {
        return allocation ? allocationRadius : paymentRadius;
    }

    /** A mean of n plays may move further by this over √n. */
    public final double shrinking() {
        return shrinking;
    }

    /** How far a total of so many plays may be from its baseline's pace. It is concave in the plays. */
    public final double allowedTotal(boolean allocation, long plays) {
        return radius(allocation) * (double) plays + shrinking * Math.sqrt((double) plays);
    }

    /** Returns the opt-out that the action's outcomes call for, if they do. */
    public final Optional<OptOut> test(Tallies baseline, Tallies now, int action, long period) {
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
                        allowedTotal(allocation, plays) / (double) plays / Money.UNIT)));
    }

    private static double mean(Tallies tallies, int action, boolean allocation) {
        return (allocation ? (double) tallies.won(action) : (double) tallies.paid(action) / Money.UNIT)
                / (double) tallies.plays(action);
    }
}
