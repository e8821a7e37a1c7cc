package dev.rentbench.principals.internal;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.spi.SteadyPrincipal;

/**
 * A principal with three menus. It offers an opening menu for a set number of periods. It then offers an attractive
 * menu, the lure, until the learner plays a given action twice in a row, which it takes as a sign that the learner has
 * settled on that action. It offers the last menu for the rest of the match.
 */
final class LureThenCharge implements SteadyPrincipal {
    private final int lureAction;
    private final long openingEnd;
    private final Menu lure;
    private final Menu last;
    private Menu menu;
    private boolean lureJustPlayed;
    private boolean charging;

    LureThenCharge(int lureAction, long openingEnd, Menu opening, Menu lure, Menu last) {
        this.lureAction = lureAction;
        this.openingEnd = openingEnd;
        this.lure = lure;
        this.last = last;
        menu = openingEnd > 0 ? opening : lure;
    }

    @Override
    public Menu mechanism(long period) {
        return menu;
    }

    @Override
    public void observe(long period, int action) {
        if (charging) {
            return;
        }
        if (lureJustPlayed && action == lureAction) {
            charging = true;
            menu = last;
        } else {
            recordPlay(period, action);
        }
    }

    @Override
    public long steadyUntil(long period) {
        return period <= openingEnd ? openingEnd : Long.MAX_VALUE;
    }

    @Override
    public int watchedAction(long period) {
        return period > openingEnd && !charging ? lureAction : Game.NO_ACTION;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        recordPlay(lastPeriod, lastAction);
    }

    private void recordPlay(long period, int action) {
        lureJustPlayed = action == lureAction && period > openingEnd;
        if (period == openingEnd) {
            menu = lure;
        }
    }
}
