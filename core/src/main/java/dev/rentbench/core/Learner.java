package dev.rentbench.core;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * A bidding algorithm that plays one match for the agent (the buyer). It learns the outcome of the action that it
 * played, and nothing about the other actions.
 *
 * <p>Periods are numbered from 1. In each period the engine calls {@link #act} and then {@link #observe}. The package
 * {@code dev.rentbench.core.spi} has optional interfaces with which a learner can play many periods at once.
 *
 * @since release 1
 */
public interface Learner {
    /**
     * Returns the action to play in this period, from 0 to {@link Game#actions()} − 1. Action 0 opts out of the period.
     */
    int act(long period);

    /**
     * Tells the learner the outcome of the action that it has just played. An implementation may assume that the
     * arguments are valid.
     *
     * @param won 1 for a win, otherwise 0
     * @param paid the payment, in micros; the seller may charge one even without a win
     */
    void observe(long period, int action, int won, long paid);

    /**
     * Returns when and why this learner decided to stop bidding (to play only action 0) for the rest of the match, or
     * empty if it has not decided that.
     */
    default Optional<OptOut> optOut() {
        return Optional.empty();
    }

    /**
     * Returns a text for the user that says why this learner is declining to bid, for good or for a while, or empty if
     * it is not. When called between {@link #act} and {@link #observe}, the answer is about the current period. Amounts
     * in the text are on the scale of {@link Money#MODEL}, where the highest price is 0.5.
     *
     * @since release 2
     */
    default Optional<String> sittingOut() {
        return optOut().map(OptOut::reason);
    }

    /**
     * Returns the period after which this learner stopped playing the action because another had proved better, or
     * empty if it has not dropped the action.
     */
    default OptionalLong eliminatedAt(int action) {
        return OptionalLong.empty();
    }
}
