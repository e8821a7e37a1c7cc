package dev.rentbench.audit.attacks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Lists the built-in families of attack that need no planning or fitting, and holds the helpers that they share. */
public final class Families {
    /**
     * The trigger radius to assume, in micros, for a learner that declares none. It is about that of UE-SE-T at T =
     * 1e10.
     */
    private static final double ASSUMED_RADIUS = 20_000;

    /**
     * The most types to try as the lowest type that buys. The limit exists because each such type adds a whole set of
     * starting points to a search.
     */
    private static final int MOST_LOWEST_BUYERS = 5;

    private Families() {}

    /**
     * Returns the built-in families of attack that apply to this game. They need a learner that declares a baseline (an
     * opening phase that plays the actions in turn).
     */
    public static List<AttackFamily> builtIn(AttackTarget target) {
        if (target.briefing().baseline().periods() == 0) {
            return List.of();
        }
        return target.briefing().game().actions() >= 3
                ? List.of(new CreepFamily(target), new SplitFamily(target))
                : List.of(new CreepFamily(target));
    }

    /**
     * Returns the expected revenue, in micros, from one fixed price: the value of the buyer type of this rank, plus a
     * surcharge. That type and all higher types are assumed to buy.
     */
    public static double postedRevenue(Market market, int rank, double surcharge) {
        return (market.type(rank) + surcharge)
                * IntStream.range(rank, market.size())
                        .mapToDouble(market::probability)
                        .sum();
    }

    /**
     * Returns the values, in micros, of the best candidates for the lowest type that an attack sells to. They are
     * sorted by the revenue from charging that type's value plus a surcharge, the highest revenue first.
     */
    public static List<Double> lowestBuyers(Market market, double surcharge) {
        return IntStream.range(0, market.size())
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -postedRevenue(market, rank, surcharge)))
                .limit(MOST_LOWEST_BUYERS)
                .map(rank -> (double) market.type(rank))
                .toList();
    }

    static List<Double> lowestBuyers(AttackTarget target) {
        return lowestBuyers(target.briefing().market(), radius(target));
    }

    static long baselinePeriods(AttackTarget target) {
        return Math.min(target.briefing().baseline().periods(), Game.MAX_HORIZON);
    }

    /**
     * Returns how far a price can move, in micros, before the learner's trigger makes it stop buying for good. If the
     * learner declares no such radius, this is a guess.
     */
    static double radius(AttackTarget target) {
        double declared = target.briefing().baseline().radius();
        return declared > 0 ? Math.min(Money.MAX_PRICE, declared) : ASSUMED_RADIUS;
    }
}
