package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;

/**
 * A learner that repeats a cycle of actions between its decisions. The leap engine asks how many cycles are sure to
 * bring no decision, draws their totals in one go, and hands those over in place of the single periods.
 */
public interface CycleLearner extends Learner {
    /** From 1, for a learner that keeps playing one action, to {@link Game#MAX_ACTIONS}. */
    int cycleLength();

    /** The action at a position from 0. An action may stand at several. */
    int actionAt(int positionInCycle);

    /** Periods left in a cycle that is under way; 0 between cycles. A block starts only between cycles. */
    int periodsToCycleStart();

    /**
     * Whether so many more cycles bring no decision, wherever in the envelope the running totals go on the way.
     * When in doubt say no, which costs only time.
     *
     * <p>The envelope describes actions that the learner has not played, so it must not learn from it or change here.
     */
    boolean keepsCycle(Envelope envelope, long cycles);

    /**
     * Stands for {@link #act} and {@link #observe} over whole cycles that call for no decision.
     *
     * @param block the totals of those periods alone; the engine reuses it
     */
    void observeBlock(long lastPeriod, Tallies block);

    /** The last period that a block may include: t − 1 for a decision that is due on the outcome of period t. */
    default long plannedUntil() {
        return Long.MAX_VALUE;
    }

    /**
     * The last period up to which no outcome, however extreme, calls for a decision. The step engine still draws each
     * of those periods, but hands them over as a block. By default it hands over none.
     */
    default long quietUntil() {
        return 0;
    }
}
