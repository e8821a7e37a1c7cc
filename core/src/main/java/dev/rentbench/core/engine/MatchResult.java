package dev.rentbench.core.engine;

import java.util.List;
import java.util.OptionalLong;

/**
 * The totals of a finished match.
 *
 * @param plays the number of plays of each action
 * @param won the number of wins
 * @param paid the total payment, in micros
 * @param regret the expected total payoff of the best single action, had it been played throughout, minus that of the
 *     actions played. It is in micros, and may be negative
 * @param triggeredAt the period whose outcome made the learner opt out for good, if it did
 * @param leapt the number of periods whose outcomes were drawn as totals rather than one at a time
 * @since release 1
 */
public record MatchResult(List<Long> plays, long won, long paid, double regret, OptionalLong triggeredAt, long leapt) {
    public MatchResult {
        plays = List.copyOf(plays);
    }

    public long periods() {
        return plays.stream().mapToLong(Long::longValue).sum();
    }

    /**
     * Returns the mean gain per period of an agent of this type, in micros: the value of its wins minus its payments.
     */
    public double utility(long type) {
        return (double) (type * won - paid) / (double) periods();
    }

    /** Returns the mean payment to the principal per period, in micros. */
    public double revenue() {
        return (double) paid / (double) periods();
    }
}
