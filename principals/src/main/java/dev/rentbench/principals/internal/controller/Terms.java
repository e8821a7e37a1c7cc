package dev.rentbench.principals.internal.controller;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.principals.internal.Offer;
import java.util.List;

/**
 * Each action's chance of a win and mean payment, with the menu that draws such outcomes at random.
 *
 * @param spread whether each payment is either the highest price or nothing, which is as uneven as its mean allows
 * @param certain whether every action has only one possible outcome
 */
record Terms(List<Offer> offers, boolean spread, Menu menu, boolean certain) {
    static final Parameter SPREAD = Parameter.defaulted(
            "spread", "false", "whether each payment is either max-price or 0, with the given mean");

    static Terms of(List<Offer> offers, boolean spread) {
        Menu menu = Menu.of(
                offers.size(),
                action ->
                        spread ? spread(offers.get(action)) : offers.get(action).lottery());
        boolean certain = true;
        for (int action = 1; action < offers.size(); action++) {
            certain &= menu.lottery(action).size() == 1;
        }
        return new Terms(offers, spread, menu, certain);
    }

    /** Returns the share of an offer's plays that cost the highest price, if its payments are spread. */
    static double chargedShare(Offer offer) {
        return (double) offer.payment() / Money.MAX_PRICE;
    }

    private static Lottery spread(Offer offer) {
        double won = offer.allocation();
        double charged = chargedShare(offer);
        return Lottery.of(
                new int[] {
                    Outcome.of(true, Money.MAX_PRICE),
                    Outcome.of(true, 0),
                    Outcome.of(false, Money.MAX_PRICE),
                    Outcome.NOTHING
                },
                new double[] {won * charged, won * (1 - charged), (1 - won) * charged, (1 - won) * (1 - charged)});
    }
}
