package dev.rentbench.core.engine;

import java.util.List;
import java.util.OptionalLong;

/**
 * What came of a match. Money is in micros.
 *
 * @param plays the number of plays of each action
 * @param regret the best fixed action's expected total payoff less that of the actions played; it may be negative
 * @param triggeredAt the period whose outcome made the learner opt out, if any
 * @param leapt how many of the periods were not played one at a time
 */
public record MatchResult(List<Long> plays, long won, long paid, double regret, OptionalLong triggeredAt, long leapt) {
    public MatchResult {
        plays = List.copyOf(plays);
    }

    public long periods() {
        return plays.stream().mapToLong(Long::longValue).sum();
    }

    /** The time average of θ·x − p. */
    public double utility(long type) {
        return (double) (type * won - paid) / (double) periods();
    }

    /** The time average of p. */
    public double revenue() {
        return (double) paid / (double) periods();
    }
}
