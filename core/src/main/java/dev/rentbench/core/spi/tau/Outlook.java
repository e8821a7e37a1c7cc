package dev.rentbench.core.spi.tau;

import dev.rentbench.core.Game;

/**
 * Receives a {@link TauModel}'s forecast of the coming periods. From the forecast the engine picks a block that is
 * short enough for the logarithm of each action's probability to move by at most the tolerance, both through its trend
 * and by chance.
 *
 * <p>An action is normally played <i>in bulk</i>, which means that its plays in a block are drawn as one count. But if
 * a single play of it would move some log-probability by more than the tolerance, the action is <i>rare</i>, and its
 * next play ends the block.
 *
 * @since release 2
 */
public interface Outlook {
    /** Returns how far the logarithm of an action's probability may move within a block of periods drawn at once. */
    double tolerance();

    /**
     * Returns the action that the seller may react to if it is played twice in a row, or {@link Game#NO_ACTION}. The
     * engine always draws that action's plays singly, so each one ends a block of periods.
     */
    int watchedAction();

    /**
     * Sets the probability that the learner plays this action in the next period. Call it once for every action in each
     * forecast, and before {@link #setTrend} for that action.
     *
     * @param impact how much one play of this action changes the learner's log-probabilities. Take the log-probability
     *     that changes most, and give the root mean square of its change over the action's outcomes
     */
    void setChance(int action, double probability, double impact);

    /**
     * Returns whether the action's plays in the next block of periods will be drawn as one count, from the probability
     * that the model gave. That is false for a rare action, whose plays are drawn singly, and for one that the engine
     * {@linkplain #isHeld holds} at a measured probability. Call this only after {@link #setChance} for the action.
     */
    boolean isInBulk(int action);

    /**
     * Returns whether the engine is playing the action at a mean probability that it measured earlier, instead of the
     * one that the model gives. This happens only to a model that overrides {@link TauModel#mixingPeriods}. The model
     * must then leave the action's probability unchanged, and move probability only among the other actions.
     */
    boolean isHeld(int action);

    /**
     * Returns the probability that the next action played is not rare. An action is rare if its plays are drawn singly,
     * because one play would change the learner's probabilities too much or the seller may react to it. Call this only
     * after {@link #setChance} for every action.
     */
    double commonShare();

    /**
     * Sets the expected change per period in the logarithm of the action's probability, assuming that no rare action
     * (one whose plays are drawn singly) is played. The default is 0. A rare action's trend does not limit how many
     * periods the engine draws at once, so call {@link #limitTo} if that trend would stop being linear.
     */
    void setTrend(int action, double perPeriod);

    /** Limits the next block to at most this many periods. */
    void limitTo(double periods);
}
