package dev.rentbench.core.internal.leap;

/** A repeating learner that can tell how long its cycle lasts if the outcomes stay within an envelope. */
public interface CycleLearner extends RepeatingLearner {
    /** The last period that a block may include, whatever the outcomes. */
    long plannedUntil();

    /** Whether so many more cycles bring no decision, wherever in the envelope the running totals go. */
    boolean keepsCycle(Envelope envelope, long cycles);
}
