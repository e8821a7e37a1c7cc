package dev.rentbench.principals.internal;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.spi.SteadyPrincipal;

/** Offers an opening menu for a set time, then a lure until one action is played twice running, then a final menu. */
final class LureThenCharge implements SteadyPrincipal {
    private final int lureAction;
    private final long openingEnd;
    private final Menu lure;
    private final Menu last;
    private Menu menu;
    private boolean justTaken;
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
        if (justTaken && action == lureAction) {
            charging = true;
            menu = last;
        } else {
            passTo(period, action);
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
        passTo(lastPeriod, lastAction);
    }

    private void passTo(long period, int action) {
        justTaken = action == lureAction && period > openingEnd;
        if (period == openingEnd) {
            menu = lure;
        }
    }
}
