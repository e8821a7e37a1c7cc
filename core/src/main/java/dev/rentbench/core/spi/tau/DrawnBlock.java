package dev.rentbench.core.spi.tau;

import dev.rentbench.core.Outcome;

/**
 * The plays and outcomes that the tau-leap engine drew for some consecutive periods. These are either many periods
 * whose plays were drawn as counts, or one period. The engine reuses the instance, so it is valid only during {@link
 * TauModel#update}.
 *
 * @since release 2
 */
public interface DrawnBlock {
    /** Returns the number of periods in the block. */
    long periods();

    /** Returns how often the action was played in the block. */
    long plays(int action);

    /**
     * Returns the agent's total gain from the action's plays in the block, in micros: the value of its wins minus its
     * payments.
     */
    long payoff(int action);

    /**
     * Returns the action's mean probability over the block's periods, whether or not it was played. A learner that uses
     * importance sampling divides by this.
     */
    double probability(int action);

    /**
     * Returns how many kinds of outcome the action's plays are split into, or 0 if the action was not played. {@link
     * #outcome} and {@link #times} describe each kind, numbered from 0.
     */
    int outcomeKinds(int action);

    /**
     * Returns the packed {@link Outcome} of one kind. If the action has many possible payments, a block of many periods
     * uses a few representative outcomes with the same mean and variance instead.
     */
    int outcome(int action, int kind);

    /** Returns how many of the action's plays had this kind of outcome. The count may be 0. */
    long times(int action, int kind);

    /**
     * Returns whether the engine played the action at a fixed probability that it had measured, as {@link
     * Outlook#isHeld} explains. If so, the update must leave the action's probability unchanged.
     */
    boolean isHeld(int action);
}
