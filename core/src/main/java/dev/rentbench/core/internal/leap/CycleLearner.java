package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Tallies;

/** A learner that repeats a cycle of distinct actions between its decisions. */
public interface CycleLearner extends Learner {
    int cycleLength();

    int actionAt(int positionInCycle);

    /** Periods left in a cycle that is under way; 0 between cycles. */
    int periodsToCycleStart();

    /** The last period that a block may include, whatever the outcomes. */
    long plannedUntil();

    /** Whether so many more cycles bring no decision, wherever in the envelope the running totals go. */
    boolean keepsCycle(Envelope envelope, long cycles);

    /** Stands for {@link #observe} over whole cycles. */
    void observeBlock(Tallies block);
}
