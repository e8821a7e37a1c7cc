package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Tallies;

/**
 * A learner that, once it has played every action, plays the highest {@link Intervals#index}, ties to the lowest.
 *
 * <p>It keeps its leader for at least as long as {@link #slack}, plus the payoff and {@link #slope} of each further
 * play, stays at or above 0, up to period {@link #slackUntil}.
 */
public interface IndexLearner extends Learner {
    /** Everything it has seen. Read only. */
    Tallies tallies();

    long slack();

    long slope();

    long slackUntil();

    /** Stands for {@link #observe} over a run of the leader's plays, of which only the last may use up the slack. */
    void observeRun(long lastPeriod, long plays, long won, long paid);

    /** Stands for {@link #observe} over the plays that its rule makes next, up to {@code lastPeriod}. */
    void observeLeap(long lastPeriod, Tallies block);
}
