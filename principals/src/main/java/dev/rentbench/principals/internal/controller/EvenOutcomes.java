package dev.rentbench.principals.internal.controller;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.principals.internal.Offer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives the outcomes of uncertain {@link Terms} without randomness. Each action's wins, and its charges if payments are
 * spread, come at even intervals among that action's plays. A learner then measures almost exactly the intended means.
 */
final class EvenOutcomes {
    /** With many actions the menus rarely repeat, so no more than this many are kept for reuse. */
    private static final int MOST_MENUS = 256;

    // The fraction of a win, and of a charge, that each action is owed. Starting at one half rounds to the nearest.
    private final double[] winsOwed;
    private final double[] chargesOwed;

    private final Map<BitSet, Menu> menus = new HashMap<>();

    /** Identifies the terms that the kept menus belong to. */
    private @Nullable Menu randomMenu;

    EvenOutcomes(int actions) {
        winsOwed = new double[actions];
        Arrays.fill(winsOwed, 0.5);
        chargesOwed = winsOwed.clone();
    }

    /** Returns the menu for the next period only. */
    Menu menu(Terms terms) {
        if (terms.menu() != randomMenu || menus.size() > MOST_MENUS) {
            menus.clear();
            randomMenu = terms.menu();
        }
        int actions = winsOwed.length;
        BitSet due = new BitSet();
        for (int action = 1; action < actions; action++) {
            Offer offer = terms.offers().get(action);
            due.set(action, winsOwed[action] + offer.allocation() >= 1);
            due.set(actions + action, terms.spread() && chargesOwed[action] + Terms.chargedShare(offer) >= 1);
        }
        return menus.computeIfAbsent(
                due,
                key -> Menu.of(actions, action -> {
                    long charge = key.get(actions + action) ? Money.MAX_PRICE : 0;
                    return Lottery.sure(
                            key.get(action),
                            terms.spread() ? charge : terms.offers().get(action).payment());
                }));
    }

    /** Records a play of the action under the latest {@link #menu} of these terms. */
    void record(Terms terms, int action) {
        Offer offer = terms.offers().get(action);
        winsOwed[action] = (winsOwed[action] + offer.allocation()) % 1;
        chargesOwed[action] = (chargesOwed[action] + (terms.spread() ? Terms.chargedShare(offer) : 0)) % 1;
    }
}
