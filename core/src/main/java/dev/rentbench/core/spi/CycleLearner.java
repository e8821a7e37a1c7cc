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
     * Returns true only if the learner is sure to repeat its cycle of actions this many more times without a decision,
     * such as dropping an action or opting out. That must hold however its running totals of wins and payments move
     * within the bounds that {@code envelope} gives. When in doubt return false, which costs only speed.
     *
     * <p>This method must not change the learner. The envelope reveals the true mean outcome of every action, which the
     * learner is not entitled to learn from.
     */
    boolean keepsCycle(Envelope envelope, long cycles);

    /**
     * Tells the learner the totals of a block of periods in which it repeated its cycle of actions a whole number of
     * times, with no decision (such as dropping an action) due. The engine calls this instead of {@link #act} and
     * {@link #observe} for those periods, so the learner must end up in the state that those calls would have left.
     *
     * @param lastPeriod the number of the block's last period
     * @param block each action's totals over the block alone; the engine reuses the object, so do not keep it
     */
    void observeBlock(long lastPeriod, Tallies block);

    /**
     * Returns the last period that the engine may include in a block of periods played at once. It is for a learner
     * that makes a decision, such as changing its cycle of actions, at a fixed time. If a decision is due on the
     * outcome of period t, return t − 1, so that period t is played singly. By default there is no limit.
     */
    default long plannedUntil() {
        return Long.MAX_VALUE;
    }

    /**
     * Returns the last period up to which the learner will make no decision, such as changing its cycle of actions,
     * however extreme the outcomes are. The step engine, which draws every period's outcome, saves time up to there by
     * passing only their totals to {@link #observeBlock}. The default of 0 makes it pass on each period singly.
     */
    default long quietUntil() {
        return 0;
    }
}
