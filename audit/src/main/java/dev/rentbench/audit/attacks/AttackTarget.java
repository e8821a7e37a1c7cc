package dev.rentbench.audit.attacks;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What an attack is aimed at: the principal's briefing, and the currency that its entry is written in. */
public record AttackTarget(Briefing briefing, Money money) {
    /** A radius to start from for a learner that declares none: that of UE-SE-T near T = 1e10. */
    private static final double SOME_RADIUS = 20_000;

    /** Each more multiplies the points that a search starts from. */
    private static final int MOST_LOWEST_BUYERS = 5;

    /** The smallest ε of a probing attack is ten to this; less would round to no discount at all. */
    private static final int LEAST_LOG_EPSILON = -5;

    /** The families that have a meaning in this game. */
    public List<AttackFamily> families() {
        Market market = briefing.market();
        int actions = briefing.game().actions();
        List<AttackFamily> families = new ArrayList<>(List.of(
                new PostedPriceFamily(this),
                new BaitFamily(),
                new CreepFamily(this),
                new ProbeFamily(this),
                new PriceRiseFamily(this)));
        int positiveTypes = market.size() - (market.type(0) == 0 ? 1 : 0);
        if (actions > positiveTypes) {
            families.add(new UcbProbeFamily());
        }
        if (actions >= 3 && briefing.baseline().periods() > 0) {
            families.add(new SplitFamily(this, false));
            families.add(new SplitFamily(this, true));
        }
        return families;
    }

    /** The nearest legal price, in the user's currency. */
    public BigDecimal amount(double micros) {
        BigDecimal whole = BigDecimal.valueOf(Math.round(Math.max(0, Math.min(Money.MAX_PRICE, micros))));
        return new BigDecimal(whole.multiply(money.maxPrice())
                .divide(BigDecimal.valueOf(Money.MAX_PRICE))
                .stripTrailingZeros()
                .toPlainString());
    }

    double horizon() {
        return (double) briefing.game().horizon();
    }

    long baselinePeriods() {
        return Math.min(briefing.baseline().periods(), Game.MAX_HORIZON);
    }

    /** How far a price may move unseen. */
    double radius() {
        double declared = briefing.baseline().radius();
        return declared > 0 ? Math.min(Money.MAX_PRICE, declared) : SOME_RADIUS;
    }

    /** The types that an attack might aim to be the lowest that buys, by the static revenue of selling to them. */
    List<Double> lowestBuyers() {
        Market market = briefing.market();
        return IntStream.range(0, market.size())
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -(market.type(rank) + radius())
                        * IntStream.range(rank, market.size())
                                .mapToDouble(market::probability)
                                .sum()))
                .limit(MOST_LOWEST_BUYERS)
                .map(rank -> (double) market.type(rank))
                .toList();
    }

    /** Adds to an entry the keys of a menu on which every action but 0 sells at one price. */
    Map<String, Object> sellingAt(Map<String, Object> entry, double price) {
        int actions = briefing.game().actions();
        entry.put(
                "allocation",
                IntStream.range(0, actions).mapToObj(Integer::signum).toList());
        entry.put(
                "payment",
                IntStream.range(0, actions)
                        .mapToObj(action -> amount(action == 0 ? 0 : price))
                        .toList());
        return entry;
    }

    /** Three digits of ten to this power, within what probing principals take. */
    static BigDecimal epsilon(double logarithm) {
        return new BigDecimal(
                        StrictMath.pow(10, Math.max(LEAST_LOG_EPSILON, Math.min(0, logarithm))), new MathContext(3))
                .stripTrailingZeros();
    }
}
