package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The principal {@code creep}, an attack on learners with a trigger. Such a learner opts out if a price drifts from its
 * baseline value by more than a radius, so this principal moves the price by no more than that radius. By default it
 * lowers the price after the baseline to attract the learner, and then raises it.
 */
public final class Creep {
    static final Parameter BASELINE_PERIODS =
            Parameter.derived("baseline-periods", "the learner's first phase", "how long the base price holds");
    static final Parameter BASE =
            Parameter.derived("base", "lure + the learner's baseline radius", "action 1's price during the baseline");
    static final Parameter LURE =
            Parameter.derived("lure", "myerson's price", "the price until action 1 is played twice running");
    private static final Parameter FINAL =
            Parameter.derived("final", "base + the learner's baseline radius", "the price after the lure");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "creep",
            "Against trigger learners, not from the paper: moves the price within what the trigger tolerates.",
            List.of(BASELINE_PERIODS, BASE, LURE, FINAL),
            Creep::configure);

    /**
     * The settings that the attacks {@code creep} and {@code split} share, with their defaults worked out for one
     * match.
     *
     * @param periods the length of the baseline, the opening phase in which the learner measures prices
     * @param base action 1's price during the baseline, in micros
     * @param lure action 1's price just after the baseline, in micros
     * @param radius how far a price may drift from its baseline value before the learner stops buying, rounded down to
     *     whole micros
     */
    record Opening(long periods, long base, long lure, long radius) {}

    private Creep() {}

    static Function<Briefing, Opening> readOpening(Setting entry) {
        Optional<Long> periods = entry.find(BASELINE_PERIODS).map(given -> given.whole(0, Game.MAX_HORIZON));
        Optional<Long> base = price(entry, BASE);
        Optional<Long> givenLure = price(entry, LURE);
        return briefing -> {
            long radius = (long) briefing.baseline().radius();
            long lure = givenLure.orElseGet(() -> Stationary.myersonPrice(briefing.market()));
            return new Opening(
                    periods.orElse(briefing.baseline().periods()),
                    base.orElse(Math.min(Money.MAX_PRICE, lure + radius)),
                    lure,
                    radius);
        };
    }

    static Optional<Long> price(Setting entry, Parameter parameter) {
        return entry.find(parameter).map(given -> (long) given.money());
    }

    private static PrincipalFactory configure(Setting entry) {
        Function<Briefing, Opening> opening = readOpening(entry);
        Optional<Long> givenFinal = price(entry, FINAL);
        return briefing -> {
            Opening start = opening.apply(briefing);
            long last = givenFinal.orElse(Math.min(Money.MAX_PRICE, start.base() + start.radius()));
            int actions = briefing.game().actions();
            Menu baseline = Menu.postedPrice(actions, start.base());
            Menu lure = Menu.postedPrice(actions, start.lure());
            return new LureThenCharge(1, start.periods(), baseline, lure, Menu.postedPrice(actions, last));
        };
    }
}
