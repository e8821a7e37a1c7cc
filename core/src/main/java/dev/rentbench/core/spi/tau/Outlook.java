package dev.rentbench.core.spi.tau;

import dev.rentbench.core.Game;

/**
 * What a {@link TauModel} says of the coming periods. From it the engine picks a block in which no log-probability
 * drifts or scatters by more than the tolerance.
 *
 * <p>An action is played <i>in bulk</i>, its plays in a block drawn as one count, unless a single play would move a
 * log-probability by more than the tolerance. Then it is <i>rare</i>, and its next play ends the block.
 */
public interface Outlook {
    double tolerance();

    /** The action whose repetition the principal waits for, or {@link Game#NO_ACTION}. It is always rare. */
    int watchedAction();

    /**
     * Gives an action's probability in the next period.
     *
     * @param impact how far one play of it moves the log-probability that it moves most, as a root mean square over its
     *     outcomes
     */
    void setChance(int action, double probability, double impact);

    /** Known once the action's chance is set. */
    boolean isInBulk(int action);

    /**
     * Whether the engine plays the action at its measured mean, which happens only with {@link TauModel#mixingPeriods}.
     * The model must then keep its probability as it is, and move the others only among themselves.
     */
    boolean isHeld(int action);

    /** The chance that the next action is not a rare one; known once every chance is set. */
    double commonShare();

    /**
     * Gives the expected change in the action's log-probability in each period, while no rare action is played. It is 0
     * unless set. A rare action's is followed however far it goes, so {@link #limitTo} where it would bend.
     */
    void setTrend(int action, double perPeriod);

    /** Keeps the block to so many periods at most. */
    void limitTo(double periods);
}
