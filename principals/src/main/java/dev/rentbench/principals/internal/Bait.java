package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;

/** The paper's strategy against learners that commit. */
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
