package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The principal {@code sift} with one type's terms, whatever its clock shows. A learner's regret sets one scale for the
 * gift, the gap and the take-back, so the coordinates are that scale and their ratios to it.
 *
 * @param rebates whether the price is over the type's value, with rebates that bring it back at some rate of opt-outs.
 *     Otherwise it is held under that value
 */
record TermsFamily(AttackTarget target, Reading reading, int rank, boolean rebates) implements AttackFamily {
    /** Money a period, on the paper's scale. All logarithms are natural. */
    static final String LOG_SCALE = "log scale";

    static final String LOG_TAKE_BACK = "log take-back over scale";

    /** Above 0, the other actions cost the highest price, which pays from a learner that never stops exploring. */
    static final String MARKED_UP = "marked up";

    private static final String LOG_GIFT = "log gift over scale";
    private static final String GAP = "gap over scale";
    private static final String LOG_EXCESS = "log excess over scale";

    /** Of the share of opt-outs at which rebates cancel the excess. */
    private static final String LOG_RATE = "log rate over scale";

    // Where a search starts. Rebates do best with a steep response and a small gift.
    private static final double FIRST_EXCESS = 8;
    private static final double MOST_FIRST_EXCESS = 0.1;
    private static final double FIRST_RATE = 3;
    private static final double FIRST_GAP = 0.7;

    private static final double LARGEST_SCALE = 0.05;
    private static final double SCALE_RATIO = 2.5;

    /** The scale is tried down to this over √T. */
    private static final double SMALLEST_SCALE = 0.3;

    private static final double MOST_REBATE = 1e8;
    private static final int REBATE_DIGITS = 4;
    private static final int ALLOCATION_DIGITS = 7;

    @Override
    public List<Dimension> dimensions() {
        Dimension gift = new Dimension(LOG_GIFT, 1.4);
        Dimension takeBack = new Dimension(LOG_TAKE_BACK, 1.2);
        return rebates
                ? List.of(gift, takeBack, new Dimension(LOG_EXCESS, 1.4), new Dimension(LOG_RATE, 0.8))
                : List.of(gift, takeBack, new Dimension(GAP, 0.8));
    }

    /** A ladder of scales, the largest first. */
    @Override
    public List<AttackPoint> starts() {
        double smallest = Math.min(LARGEST_SCALE, SMALLEST_SCALE / Math.sqrt(horizon()));
        return DoubleStream.iterate(LARGEST_SCALE, scale -> scale >= smallest, scale -> scale / SCALE_RATIO)
                .mapToObj(scale -> AttackPoint.of(LOG_SCALE, StrictMath.log(scale))
                        .with(LOG_GIFT, 0)
                        .with(LOG_TAKE_BACK, 0)
                        .with(GAP, FIRST_GAP)
                        .with(LOG_EXCESS, StrictMath.log(Math.min(FIRST_EXCESS, MOST_FIRST_EXCESS / scale)))
                        .with(LOG_RATE, StrictMath.log(FIRST_RATE))
                        .with(MARKED_UP, 0))
                .toList();
    }

    /** Nothing between the gift and the take-back, which together come to the price aimed at. It suits a learner that goes by its means. */
    AttackPoint allOrNothing(AttackPoint point) {
        double aimed = Math.max(1, reading.aim().prices().get(rank)) / Money.UNIT;
        double later = 1
                - (reading.aim().cap().isPresent()
                        ? (double) target.briefing().baseline().periods() / horizon()
                        : 0);
        return point.with(LOG_SCALE, StrictMath.log(Math.max(Double.MIN_NORMAL, later * aimed * (1 - 2 * aimed))))
                .with(LOG_GIFT, 0)
                .with(LOG_TAKE_BACK, 0)
                .with(GAP, 0);
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        Map<String, Object> terms = terms(point);
        return reading.attack(target, any -> terms);
    }

    Map<String, Object> terms(AttackPoint point) {
        double aimed = reading.aim().prices().get(rank);
        double scale = StrictMath.exp(point.get(LOG_SCALE)) * Money.UNIT;
        double excess = Math.min(Money.MAX_PRICE - aimed, scale * StrictMath.exp(point.get(LOG_EXCESS)));
        Map<String, Object> terms = new LinkedHashMap<>();
        terms.put(
                "gift",
                target.periods(horizon() * scale * StrictMath.exp(point.get(LOG_GIFT)) / Math.max(scale, aimed)));
        terms.put("price", target.amount(rebates ? aimed + excess : aimed - scale * point.get(GAP)));
        if (point.get(MARKED_UP) > 0) {
            terms.put("markup", target.amount(Money.MAX_PRICE));
        }
        if (rebates) {
            double rate = scale / Money.UNIT * StrictMath.exp(point.get(LOG_RATE));
            terms.put(
                    "rebate",
                    Entries.rounded(
                            Math.min(MOST_REBATE, excess / Math.max(Double.MIN_NORMAL, rate) / Money.MAX_PRICE),
                            REBATE_DIGITS));
        }
        terms.put(
                "take-back",
                target.periods(
                        horizon() * scale * StrictMath.exp(point.get(LOG_TAKE_BACK)) / (Money.MAX_PRICE - aimed)));
        double allocation = reading.aim().allocations().get(rank);
        if (allocation < 1) {
            terms.put("allocation", Entries.rounded(allocation, ALLOCATION_DIGITS));
        }
        return terms;
    }

    private double horizon() {
        return (double) target.briefing().game().horizon();
    }
}
