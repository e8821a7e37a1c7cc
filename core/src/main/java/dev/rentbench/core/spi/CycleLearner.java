package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;

/**
 * A learner that repeats a fixed cycle of actions until it makes a <i>decision</i>, such as dropping an action or
 * opting out. Implementing this lets the leap engine skip periods. The engine asks {@link #keepsCycle} how many cycles
 * are sure to pass without a decision, draws the totals of those cycles at once, and passes them to {@link
 * #observeBlock}.
 *
 * @since release 2
 */
public interface CycleLearner extends Learner {
    /**
     * Returns the number of periods in the current cycle, from 1 to {@link Game#MAX_ACTIONS}. It is 1 for a learner
     * that keeps playing one action.
     */
    int cycleLength();

    /**
     * Returns the action at a position in the current cycle, counted from 0. An action may occur at several positions.
     */
    int actionAt(int positionInCycle);

    /**
     * Returns how many periods are left in the cycle under way, or 0 if the next period starts a cycle. The engine
     * starts a block of cycles only when this is 0.
     */
    int periodsToCycleStart();

    /**
     * Returns true only if the learner is sure to repeat its cycle this many more times without a decision, for every
     * path of its running totals that stays within the envelope. When in doubt return false, which costs only speed.
     *
     * <p>This method must not change the learner. The envelope reveals the true mean outcome of every action, which the
     * learner is not entitled to learn from.
     */
    boolean keepsCycle(Envelope envelope, long cycles);

    /**
     * Tells the learner the totals of a block of whole cycles in which no decision was due. The engine calls this
     * instead of {@link #act} and {@link #observe} for those periods, so the learner must end up in the state that
     * those calls would have left.
     *
     * @param lastPeriod the number of the block's last period
     * @param block each action's totals over the block alone; the engine reuses the object, so do not keep it
     */
    void observeBlock(long lastPeriod, Tallies block);

    /**
     * Returns the last period that a block may include, for a learner that makes a decision at a fixed time. If a
     * decision is due on the outcome of period t, return t − 1, so that period t is played singly. By default there is
     * no limit.
     */
    default long plannedUntil() {
        return Long.MAX_VALUE;
    }

    /**
     * Returns the last period up to which the learner will make no decision, however extreme the outcomes are. The step
     * engine still draws the outcome of each period up to there, but saves time by passing only their totals to {@link
     * #observeBlock}. The default of 0 makes the step engine pass on each period singly.
     */
    default long quietUntil() {
        return 0;
    }
}
