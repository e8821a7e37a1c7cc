package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import org.apache.commons.numbers.core.DD;

/**
 * Proves that UCB will not play an action of constant payoff twice running, by showing that action 0,
 * or another of constant payoff, comes between.
 *
 * <p>After n plays the action's index is ρ(n)·(1 + past + present), where {@code present} is its payoff over ρ(n) and
 * {@code past} is what earlier payoffs add. Action 0 has that index at n / (1 + past + present)² plays. It comes
 * between if that count passes a whole number with each play of the action.
 */
final class RepeatProof {
    /** Far above the rounding error of the expressions here, relative to their terms. */
    private static final double CAUTION = 1e-12;

    /** Up to this size of {@code past}, the argument of {@link #alwaysTrails} holds with room to spare. */
    private static final double SMALL_PAST = 0.05;

    private final Intervals intervals;
    private final long total;
    private final long plays;
    private final double payoff;
    private final double surplus;

    /** Takes the action's total payoff and plays so far, and its payoff from now on, in micros. */
    RepeatProof(Intervals intervals, long total, long plays, long payoff) {
        this.intervals = intervals;
        this.total = total;
        this.plays = plays;
        this.payoff = (double) payoff;
        this.surplus = DD.of(total).subtract(DD.of(payoff * plays)).doubleValue();
    }

    /** A number of further plays, from 1 to {@code most}, no two of which are consecutive. */
    long playsWithoutRepeat(long most) {
        long count = most;
        while (count > 1 && !fallsBehind(plays + count - 1) && !keepsPace(plays + count - 1)) {
            count /= 2;
        }
        return count;
    }

    /**
     * Whether the rival comes between all further plays. If it pays no less and has no lower an index at the same
     * count, both stay so, and at any level its index then falls in steps no greater than this action's.
     */
    boolean alwaysTrails(RepeatProof rival) {
        double lead = (payoff - rival.payoff) * (double) plays + (surplus - rival.surplus);
        return payoff <= rival.payoff
                && lead <= 0
                && Math.max(Math.abs(past(plays)), Math.abs(rival.past(plays))) <= SMALL_PAST
                && intervals.compareIndices(rival.total, rival.plays, total + (long) payoff, plays + 1) > 0;
    }

    /** Whether action 0's count grows at least as fast as the action's: 1 + 2·past ≥ (1 + past + present)³. */
    private boolean fallsBehind(long last) {
        double present = Math.max(present(plays), present(last));
        return fallsBehind(past(plays), present) && fallsBehind(past(last), present);
    }

    private static boolean fallsBehind(double past, double present) {
        double both = Math.max(-1, past + present);
        return 2 * past - both * (3 + both * (3 + both)) >= CAUTION * (Math.abs(past) + Math.abs(present));
    }

    /** Whether action 0's count, less the action's, stays between the same two whole numbers. */
    private boolean keepsPace(long last) {
        double least = Math.min(past(plays), past(last)) + Math.min(present(plays), present(last));
        double most = Math.max(past(plays), past(last)) + Math.max(present(plays), present(last));
        if (least < -0.5) {
            return false;
        }
        double blur = CAUTION * (Math.abs(past(plays)) + Math.abs(present(last)));
        double low = relativeLead(most + blur);
        double high = relativeLead(least - blur);
        return Math.floor(low * (double) (low < 0 ? last : plays))
                == Math.floor(high * (double) (high < 0 ? plays : last));
    }

    /** Returns 1 / (1 + excess)² − 1, without cancellation. */
    private static double relativeLead(double excess) {
        return -excess * (2 + excess) / ((1 + excess) * (1 + excess));
    }

    private double past(long count) {
        return surplus / intervals.radiusOfTotal(count);
    }

    private double present(long count) {
        return payoff / intervals.radius(count);
    }
}
