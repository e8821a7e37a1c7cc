package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;

/**
 * A principal that can say in advance how long it will keep offering its current menu. The engine can then play many
 * periods at once, which it never does against any other principal. The principal makes this promise before it sees any
 * action of those periods, so it learns nothing that it would not learn from single periods.
 *
 * @since release 2
 */
public interface SteadyPrincipal extends Principal {
    /**
     * Returns the menu for this period. The engine may call this more than once for the same period. Return the same
     * instance for as long as the menu is unchanged.
     */
    @Override
    Menu mechanism(long period);

    /**
     * Returns the last period through which this period's menu is sure to be offered, whatever the learner plays,
     * unless it plays the {@linkplain #watchedAction watched action} twice in a row. The result must be at least {@code
     * period}. Return {@link Long#MAX_VALUE} if the menu holds for the rest of the match.
     */
    long steadyUntil(long period);

    /**
     * Returns the action that may make the principal change its menu early if the learner plays it twice in a row, or
     * {@link Game#NO_ACTION} if there is none. The second such play is always reported through {@link #observe}, and
     * never as part of a block.
     */
    default int watchedAction(long period) {
        return Game.NO_ACTION;
    }

    /**
     * Tells the principal (the seller) what the learner played in a block of consecutive periods, all under one menu
     * and none later than {@link #steadyUntil}. The engine calls this instead of {@link #observe} for those periods.
     *
     * @param lastPeriod the number of the block's last period
     * @param plays how often each action was played in the block; the engine reuses the array, so do not keep it
     * @param lastAction the action of the block's last period
     */
    void observeBlock(long lastPeriod, long[] plays, int lastAction);
}
