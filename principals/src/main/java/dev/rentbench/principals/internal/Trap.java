package dev.rentbench.principals.internal;

import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.leap.SteadyPrincipal;
import dev.rentbench.core.internal.play.Table;

/** Offers an opening menu for a set time, then a lure until one action is played twice running, then a final menu. */
final class Trap implements SteadyPrincipal {
    private final int baited;
    private final long openingEnd;
    private final Menu lure;
    private final Menu last;
    private Menu menu;
    private boolean justTaken;
    private boolean sprung;

    Trap(int baited, long openingEnd, Menu opening, Menu lure, Menu last) {
        this.baited = baited;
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
        if (sprung) {
            return;
        }
        if (justTaken && action == baited) {
            sprung = true;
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
        return period > openingEnd && !sprung ? baited : Table.NO_ACTION;
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        passTo(lastPeriod, lastAction);
    }

    private void passTo(long period, int action) {
        justTaken = action == baited && period > openingEnd;
        if (period == openingEnd) {
            menu = lure;
        }
    }
}
