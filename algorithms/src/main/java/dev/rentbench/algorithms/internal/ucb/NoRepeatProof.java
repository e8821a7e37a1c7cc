package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import org.apache.commons.numbers.core.DD;

/**
 * Proves that UCB will not play a given action twice running, for an action whose payoff is constant from now on. A
 * principal may be waiting for such a repeat, and the engine may leap only over periods that have none. The proof shows
 * that action 0, or another action of constant payoff, is played between any two plays.
 *
 * <p>After n plays the action's index is ρ(n)·(1 + past + present). Here ρ(n) is the confidence radius, {@code present}
 * is the constant payoff divided by ρ(n), and {@code past} is the correction for earlier payoffs that differed. Action
 * 0 has that same index after n / (1 + past + present)² plays. So action 0 is played in between if that count passes a
 * whole number with each play of the action.
 */
final class NoRepeatProof {
    /** A relative safety margin, which is far larger than the rounding error of the expressions in this class. */
    private static final double SAFETY = 1e-12;

    /**
     * {@link #alwaysTrails} applies only while {@link #past} is within this distance of 0 for both actions. In that
     * range its argument holds by a wide margin.
     */
    private static final double SMALL_PAST = 0.05;

    private final Intervals intervals;
    private final long total;
    private final long plays;
    private final double payoff;
    /**
     * The action's total payoff so far, minus what the same plays would have paid at the constant payoff, in micros.
     */
    private final double surplus;

    /** Takes the action's total payoff and plays so far, and its constant payoff from now on. Money is in micros. */
    NoRepeatProof(Intervals intervals, long total, long plays, long payoff) {
        this.intervals = intervals;
        this.total = total;
        this.plays = plays;
        this.payoff = (double) payoff;
        this.surplus = DD.of(total).subtract(DD.of(payoff * plays)).doubleValue();
    }

    /** Returns a number of further plays of the action, from 1 to {@code most}, of which no two are consecutive. */
    long playsWithoutRepeat(long most) {
        long count = most;
        while (count > 1 && !fallsBehind(plays + count - 1) && !keepsPace(plays + count - 1)) {
            count /= 2;
        }
        return count;
    }

    /**
     * Returns true only if the rival action is played between any two further plays of this action. UCB plays the
     * action with the highest index (upper confidence bound). The claim holds if the rival's payoff is no lower, its
     * index after the same number of plays would be no lower, and it is due before this action's second play. The
     * rival's index then always falls in steps no larger than this action's, so it cannot be skipped.
     */
    boolean alwaysTrails(NoRepeatProof rival) {
        double lead = (payoff - rival.payoff) * (double) plays + (surplus - rival.surplus);
        return payoff <= rival.payoff
                && lead <= 0
                && Math.max(Math.abs(past(plays)), Math.abs(rival.past(plays))) <= SMALL_PAST
                && intervals.compareIndices(rival.total, rival.plays, total + (long) payoff, plays + 1) > 0;
    }

    /**
     * Returns whether each play of this action, up to its play number {@code last}, lowers its index (upper confidence
     * bound) so far that action 0 needs at least one more play to come down to it. Action 0 is then played between any
     * two plays of this action. With the index written as radius·(1 + past + present), the condition is 1 + 2·past ≥ (1
     * + past + present)³.
     */
    private boolean fallsBehind(long last) {
        double present = Math.max(present(plays), present(last));
        return fallsBehind(past(plays), present) && fallsBehind(past(last), present);
    }

    private static boolean fallsBehind(double past, double present) {
        double both = Math.max(-1, past + present);
        return 2 * past - both * (3 + both * (3 + both)) >= SAFETY * (Math.abs(past) + Math.abs(present));
    }

    /**
     * Returns whether action 0 and this action alternate up to the action's play number {@code last}. Suppose that
     * action 0 needs m plays to have the index (upper confidence bound) that this action has after n. The two alternate
     * if m − n stays between the same two whole numbers as n grows.
     */
    private boolean keepsPace(long last) {
        double least = Math.min(past(plays), past(last)) + Math.min(present(plays), present(last));
        double most = Math.max(past(plays), past(last)) + Math.max(present(plays), present(last));
        if (least < -0.5) {
            return false;
        }
        double roundingError = SAFETY * (Math.abs(past(plays)) + Math.abs(present(last)));
        double low = relativeLead(most + roundingError);
        double high = relativeLead(least - roundingError);
        return Math.floor(low * (double) (low < 0 ? last : plays))
                == Math.floor(high * (double) (high < 0 ? plays : last));
    }

    /** Returns 1 / (1 + excess)² − 1, in a form that stays accurate when {@code excess} is close to 0. */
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
