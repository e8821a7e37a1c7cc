package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.internal.play.Table;

/**
 * A principal that can say how long its menu holds. It says so before it hears of any action in that stretch, so
 * leaping tells it nothing that stepping would not. {@link #mechanism} may be asked twice for one period.
 */
public interface SteadyPrincipal extends Principal {
    @Override
    Menu mechanism(long period);

    /** The last period through which this period's menu holds, unless the watched action is played twice running. */
    long steadyUntil(long period);

    /** The action whose second play in a row changes the menu, or {@link Table#NO_ACTION}. */
    default int watchedAction(long period) {
        return Table.NO_ACTION;
    }

    /** Stands for {@link #observe} over a steady stretch, given each action's plays in it. */
    void observeBlock(long lastPeriod, long[] plays, int lastAction);
}
