package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Tallies;

/** A learner that repeats a cycle of distinct actions between its decisions. */
public interface CycleLearner extends Learner {
    int cycleLength();

    int actionAt(int positionInCycle);

    /** Periods left in a cycle that is under way; 0 between cycles. */
    int periodsToCycleStart();

    /** The last period up to which no outcome, however extreme, calls for a decision. */
    long quietUntil();

    /** Stands for {@link #observe} over whole cycles that call for no decision. */
    void observeBlock(Tallies block);

    /** Whether the next cycles can be played as a block without playing the watched action twice running. */
    default boolean startsBlock(int lastAction, int watchedAction) {
        boolean repeats = actionAt(0) == watchedAction && (cycleLength() == 1 || lastAction == watchedAction);
        return periodsToCycleStart() == 0 && !repeats;
    }
    /** The last period that a block may include, whatever the outcomes. */
    long plannedUntil();

    /** Whether so many more cycles bring no decision, wherever in the envelope the running totals go. */
    boolean keepsCycle(Envelope envelope, long cycles);
}
