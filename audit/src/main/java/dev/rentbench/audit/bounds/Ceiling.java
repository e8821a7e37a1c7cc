package dev.rentbench.audit.bounds;

import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import java.util.OptionalDouble;
import java.util.function.LongToDoubleFunction;

/** A proven limit on what any principal can earn from a trigger learner. {@code docs/audit.md} derives it. */
public final class Ceiling {
    /**
     * Each count tried is this many times the last. Each costs a linear programme, and the bound is flat near its
     * least.
     */
    private static final int COUNT_RATIO = 3;

    private Ceiling() {}

    /** In micros a period; empty for a learner that the proof does not cover. */
    public static OptionalDouble of(LearnerFactory learner, Game game, Market market) {
        if (!(learner instanceof DeclaresRules declared)) {
            return OptionalDouble.empty();
        }
        long topType = market.type(market.size() - 1);
        Rules rules = declared.rules(game, topType);
        if (rules.trigger().isEmpty() || market.size() > StaticProblem.MOST_TYPES) {
            return OptionalDouble.empty();
        }
        Rules.Trigger trigger = rules.trigger().get();
        double ceiling = rules.elimination().isEmpty()
                ? committed(rules, trigger, game, market)
                : eliminating(rules, trigger, game, market, (double) topType / Money.UNIT);
        return OptionalDouble.of(Math.min(Money.MAX_PRICE, ceiling));
    }

    private static double committed(Rules rules, Rules.Trigger trigger, Game game, Market market) {
        long secondPhase = Math.max(0, game.horizon() - rules.baselinePeriods(game));
        double total = (double) secondPhase * StaticBenchmark.of(market).revenue()
                + trigger.payment().ofTotal(secondPhase)
                + unwatched(game, rules.baselinePlays());
        return total / (double) game.horizon();
    }

    /** The bound holds for every count from which plays are taken to be near-best responses, so take the least. */
    private static double eliminating(Rules rules, Rules.Trigger trigger, Game game, Market market, double topType) {
        double horizon = (double) game.horizon();
        LongToDoubleFunction payoffDrift = plays -> (trigger.payment().ofTotal(plays)
                        + topType * trigger.allocation().ofTotal(plays))
                / (double) plays;
        double overcharge =
                trigger.payment().lasting() + trigger.payment().shrinking() * Math.sqrt((game.actions() - 1) / horizon);
        double least = Double.POSITIVE_INFINITY;
        for (long plays = rules.baselinePlays(); plays < game.horizon(); plays *= COUNT_RATIO) {
            double epsilon = 2
                    * Math.max(
                            payoffDrift.applyAsDouble(rules.baselinePlays()),
                            payoffDrift.applyAsDouble(plays)
                                    + rules.elimination().orElseThrow().ofMean(plays));
            double revenue = new StaticProblem(market, Math.min(1, epsilon / Money.UNIT), 0).revenue() * Money.UNIT;
            least = Math.min(least, revenue + overcharge + unwatched(game, plays + 1) / horizon);
        }
        return least;
    }

    /** The highest price for so many plays of each selling action, and for the period that fires the trigger. */
    private static double unwatched(Game game, long plays) {
        return ((game.actions() - 1.0) * (double) plays + 1) * Money.MAX_PRICE;
    }
}
