package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;

/**
 * A principal that can say how long its menu holds, which lets a learner leap against it. It says so before it hears of
 * any action in that stretch, so leaping tells it nothing that stepping would not.
 */
public interface SteadyPrincipal extends Principal {
    /** May be asked more than once for a period. Return the same instance for as long as it holds. */
    @Override
    Menu mechanism(long period);

    /**
     * The last period through which this period's menu holds, unless the watched action is played twice running. It is
     * {@code period} at least, and {@link Long#MAX_VALUE} for ever.
     */
    long steadyUntil(long period);

    /**
     * The action whose second play in a row may change the menu, or {@link Game#NO_ACTION}. That second play always
     * comes through {@link #observe}.
     */
    default int watchedAction(long period) {
        return Game.NO_ACTION;
    }

    /**
     * Stands for {@link #observe} over all or part of a steady stretch.
     *
     * @param plays of each action in those periods; the engine reuses the array
     */
    void observeBlock(long lastPeriod, long[] plays, int lastAction);
}
