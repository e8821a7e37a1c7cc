package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;

/**
 * The principal {@code bait}, which is the paper's attack on learners that commit to one action. Action 1 is free until
 * the learner plays it twice in a row, and from then on costs the highest price. The higher actions always cost the
 * highest price and never win, so that the learner commits to action 1.
 */
public final class Bait {
    public static final Definition<PrincipalFactory> DEFINITION = Definition.of(
            "bait",
            "Against ue and se: gives the good away until the learner commits, then charges max-price.",
            Bait::create);

    private Bait() {}

    private static Principal create(Briefing briefing) {
        Menu free = sellingAt(briefing.game(), 0);
        return new LureThenCharge(1, 0, free, free, sellingAt(briefing.game(), Money.MAX_PRICE));
    }

    private static Menu sellingAt(Game game, long price) {
        return Menu.of(
                game.actions(),
                action -> action == 1 ? Lottery.sure(true, price) : Lottery.sure(false, Money.MAX_PRICE));
    }
}
