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
     * Returns the learner's probability of choosing the action, averaged over the block's periods, whether or not the
     * action was played. A learner that uses importance sampling divides by this.
     */
    double probability(int action);

    /**
     * Returns how many kinds of outcome the action's plays are split into, or 0 if the action was not played. {@link
     * #outcome} and {@link #times} describe each kind, numbered from 0.
     */
    int outcomeKinds(int action);

    /**
     * Returns the packed {@link Outcome} with the index {@code kind} among the action's {@link #outcomeKinds}. If the
     * action has many possible payments, a block of many periods replaces the real outcomes with a few representative
     * ones that have the same mean and variance.
     */
    int outcome(int action, int kind);

    /** Returns how many of the action's plays had this kind of outcome. The count may be 0. */
    long times(int action, int kind);

    /**
     * Returns whether the engine played the action at a fixed mean probability that it had measured earlier, instead of
     * the learner's current one (see {@link Outlook#isHeld}). If so, {@link TauModel#update} must leave the action's
     * probability unchanged.
     */
    boolean isHeld(int action);
}
