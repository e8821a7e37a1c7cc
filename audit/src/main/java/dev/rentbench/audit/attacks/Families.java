package dev.rentbench.audit.attacks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The built-in families that need no planning or fitting, and what they share. */
public final class Families {
    /** A radius to start from for a learner that declares none: that of UE-SE-T near T = 1e10. */
    private static final double SOME_RADIUS = 20_000;

    /** Each more multiplies the points that a search starts from. */
    private static final int MOST_LOWEST_BUYERS = 5;

    private Families() {}

    /** Those that have a meaning in this game. */
    public static List<AttackFamily> builtIn(AttackTarget target) {
        Market market = target.briefing().market();
        int actions = target.briefing().game().actions();
        List<AttackFamily> families = new ArrayList<>(List.of(
                new PostedPriceFamily(target),
                new BaitFamily(),
                new CreepFamily(target),
                new ProbeFamily(target),
                new PriceRiseFamily(target)));
        int positiveTypes = market.size() - (market.type(0) == 0 ? 1 : 0);
        if (actions > positiveTypes) {
            families.add(new UcbProbeFamily());
        }
        if (actions >= 3 && target.briefing().baseline().periods() > 0) {
            families.add(new SplitFamily(target));
        }
        return families;
    }

    /** The types that an attack might aim to be the lowest that buys, by the revenue of selling to them with a surcharge. */
    public static List<Double> lowestBuyers(Market market, double surcharge) {
        return IntStream.range(0, market.size())
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -(market.type(rank) + surcharge)
                        * IntStream.range(rank, market.size())
                                .mapToDouble(market::probability)
                                .sum()))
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

    /** How far a price may move unseen. */
    static double radius(AttackTarget target) {
        double declared = target.briefing().baseline().radius();
        return declared > 0 ? Math.min(Money.MAX_PRICE, declared) : SOME_RADIUS;
    }
}
