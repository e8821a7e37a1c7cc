package dev.rentbench.principals.internal;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The principal {@code split}, which applies {@link Creep}'s attack to two selling actions, one cheap and one dear. A
 * learner that has dropped action 0 one pass after its baseline must have a high type, and is steered to the dear
 * action. Any other learner is lured to the cheap action. Once the learner has settled on its action, the price of that
 * action rises.
 */
public final class Split implements SteadyPrincipal {
    private static final Parameter DEAR = Parameter.derived(
            "dear", "base + 1.8 times the learner's baseline radius", "action 2's price during the baseline");
    private static final Parameter SLACK = Parameter.derived(
            "slack",
            "the learner's baseline radius",
            "added to action 1's price and taken off action 2's, to steer a high type");
    private static final Parameter RAISE =
            Parameter.derived("raise", "slack", "added to the kept action's baseline price at the end");
    private static final Parameter SHADE = Parameter.defaulted(
            "shade",
            "0",
            "action 1's chance of no win during the baseline; doubled for a high type and 0 for a low one");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "split",
            "Against trigger learners, not from the paper: creep on two actions, steering high types to the dearer.",
            List.of(Creep.BASELINE_PERIODS, Creep.BASE, DEAR, Creep.LURE, SLACK, RAISE, SHADE),
            Split::configure);

    /**
     * The default gap between the two actions' baseline prices, in tenths of the trigger's radius. The principal can
     * move each price by one radius to make the dear action the better buy, so the gap must be under two radii.
     */
    private static final int DEAR_GAP_TENTHS = 18;

    /** The parameters of {@code split}, with their defaults worked out for one match. Prices are in micros. */
    private record Prices(int actions, Creep.Opening start, long dear, long slack, long raise, double shade) {
        /**
         * Returns a menu in which action 1 costs {@code first} micros, win or lose, and loses with probability {@code
         * firstShade}. Action 2 costs {@code second} micros and always wins.
         */
        Menu menu(long first, double firstShade, long second) {
            Lottery cheap = Lottery.of(
                    new int[] {Outcome.of(true, legal(first)), Outcome.of(false, legal(first))},
                    new double[] {1 - firstShade, firstShade});
            return Menu.of(
                    actions,
                    action -> action == 1 ? cheap : action == 2 ? Lottery.sure(true, legal(second)) : Lottery.NOTHING);
        }

        /**
         * Returns the seller's strategy for the rest of the match, once the learner has shown whether its value of a
         * win is high. It draws a learner with a high value to action 2 and any other to action 1, and then raises that
         * action's price.
         */
        LureThenCharge steering(boolean high) {
            long base = start.base();
            Menu lureMenu = high ? menu(base + slack, 2 * shade, dear - slack) : menu(start.lure(), 0, dear);
            Menu lastMenu = high ? menu(base + slack, 2 * shade, dear + raise) : menu(base + raise, 0, dear);
            return new LureThenCharge(high ? 2 : 1, 0, lureMenu, lureMenu, lastMenu);
        }

        private static long legal(long price) {
            return Math.max(0, Math.min(Money.MAX_PRICE, price));
        }
    }

    private final Prices prices;

    /**
     * The period whose action reveals the learner's type. It starts the learner's second pass over its actions after
     * the baseline, so the learner plays action 0 then unless it has dropped that action.
     */
    private final long reveal;

    private LureThenCharge current;

    private Split(Prices prices) {
        this.prices = prices;
        reveal = prices.start().periods() + prices.actions() + 1;
        Menu opening = prices.menu(prices.start().base(), prices.shade(), prices.dear());
        current = new LureThenCharge(1, reveal, opening, opening, opening);
    }

    private static PrincipalFactory configure(Setting entry) {
        if (entry.actions() < 3) {
            throw entry.error("split sells on two actions: set actions to at least 3");
        }
        Function<Briefing, Creep.Opening> opening = Creep.readOpening(entry);
        Optional<Long> dear = Creep.price(entry, DEAR);
        Optional<Long> slack = Creep.price(entry, SLACK);
        Optional<Long> raise = Creep.price(entry, RAISE);
        double shade = entry.get(SHADE).number("from 0 to 0.5", chance -> chance >= 0 && chance <= 0.5);
        return briefing -> {
            Creep.Opening start = opening.apply(briefing);
            long steer = slack.orElse(start.radius());
            long dearPrice = dear.orElse(start.base() + start.radius() * DEAR_GAP_TENTHS / 10);
            return new Split(
                    new Prices(briefing.game().actions(), start, dearPrice, steer, raise.orElse(steer), shade));
        };
    }

    @Override
    public Menu mechanism(long period) {
        return current.mechanism(period);
    }

    @Override
    public void observe(long period, int action) {
        if (period == reveal) {
            current = prices.steering(action != 0);
        }
        current.observe(period, action);
    }

    @Override
    public long steadyUntil(long period) {
        return current.steadyUntil(period);
    }

    @Override
    public int watchedAction(long period) {
        return current.watchedAction(period);
    }

    @Override
    public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
        if (lastPeriod == reveal) {
            current = prices.steering(lastAction != 0);
        }
        current.observeBlock(lastPeriod, plays, lastAction);
    }
}
