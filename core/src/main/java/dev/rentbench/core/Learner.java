package dev.rentbench.core;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * Plays one match for an agent. It is told the outcome of its own action and nothing else.
 *
 * <p>Periods count from 1. Each is one call of {@link #act} and then one of {@link #observe}.
 */
public interface Learner {
    /** The action for this period, from 0 to K - 1. */
    int act(long period);

    /**
     * Learns what came of the action. It trusts its caller, and checks nothing.
     *
     * @param won 1 for a win, otherwise 0
     * @param paid the payment, in micros
     */
    void observe(long period, int action, int won, long paid);

    /** When and why this learner opted out for good, if it has. */
    default Optional<OptOut> optOut() {
        return Optional.empty();
    }

    /**
     * Why this learner is sitting out, for good or for a while, if it is. Between {@link #act} and {@link #observe} it
     * speaks of that period. Money in it is on the paper's scale.
     */
    default Optional<String> sittingOut() {
        return optOut().map(OptOut::reason);
    }

    /** The period after which this learner dropped the action as worse than another, if it has. */
    default OptionalLong eliminatedAt(int action) {
        return OptionalLong.empty();
    }
}
