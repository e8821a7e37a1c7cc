package dev.rentbench.core;

/**
 * The seller or platform in one match. In each period it commits to a mechanism before the learner chooses an action,
 * and is told that action after the outcome has been drawn. A {@link Mechanism} is immutable data, so the principal
 * cannot change a period's terms once the action is known.
 *
 * @since release 1
 */
public interface Principal {
    /**
     * Returns the terms for this period: what each action would win and pay. Periods are numbered from 1. Return the
     * same instance for as long as the terms are unchanged, because the engine does extra accounting for each new
     * instance.
     */
    Mechanism mechanism(long period);

    /** Tells the principal which action the learner played, at the end of the period. */
    void observe(long period, int action);
}
