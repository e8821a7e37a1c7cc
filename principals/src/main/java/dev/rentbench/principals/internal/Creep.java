package dev.rentbench.principals.internal;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;
import java.util.Optional;

/** Raises the price by no more than a trigger learner's baseline radius, so that the trigger never fires. */
public final class Creep {
    private static final Parameter BASELINE_PERIODS =
            Parameter.derived("baseline-periods", "the learner's first phase", "how long the base price holds");
    private static final Parameter BASE =
            Parameter.derived("base", "lure + the learner's baseline radius", "the price during the baseline");
    private static final Parameter LURE =
            Parameter.derived("lure", "myerson's price", "the price until action 1 is played twice running");
    private static final Parameter FINAL =
            Parameter.derived("final", "base + the learner's baseline radius", "the price from then on");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "creep",
            "Against trigger learners, not from the paper: moves the price within what the trigger tolerates.",
            List.of(BASELINE_PERIODS, BASE, LURE, FINAL),
            Creep::configure);

    private Creep() {}

    private static PrincipalFactory configure(Setting entry) {
        Optional<Long> periods = entry.find(BASELINE_PERIODS).map(given -> given.whole(0, Game.MAX_HORIZON));
        Optional<Long> givenBase = price(entry, BASE);
        Optional<Long> givenLure = price(entry, LURE);
        Optional<Long> givenFinal = price(entry, FINAL);
        return briefing -> {
            long slack = (long) briefing.baseline().radius();
            long lure = givenLure.orElseGet(() -> Stationary.myersonPrice(briefing.market()));
            long base = givenBase.orElse(Math.min(Money.MAX_PRICE, lure + slack));
            long last = givenFinal.orElse(Math.min(Money.MAX_PRICE, base + slack));
            int actions = briefing.game().actions();
            return new Trap(
                    periods.orElse(briefing.baseline().periods()),
                    Menu.postedPrice(actions, base),
                    Menu.postedPrice(actions, lure),
                    Menu.postedPrice(actions, last));
        };
    }

    private static Optional<Long> price(Setting entry, Parameter parameter) {
        return entry.find(parameter).map(given -> (long) given.money());
    }
}
