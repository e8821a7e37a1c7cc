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
 */
record TermsFamily(AttackTarget target, Reading reading, int rank) implements AttackFamily {
    /** Money a period, on the paper's scale, as a natural logarithm. So are the other coordinates named so. */
    static final String LOG_SCALE = "log scale";

    static final String LOG_TAKE_BACK = "log take-back over scale";
    static final String LOG_REBATE = "log rebate";
    static final String LOG_MARKUP = "log markup";
    private static final String LOG_GIFT = "log gift over scale";

    /** By how many scales the price is under the type's value. With rebates it may be over. */
    private static final String GAP = "gap over scale";

    /** A rebate or markup whose logarithm is under this is left out. */
    static final double LOG_NOTHING = -9;

    private static final double LARGEST_SCALE = 0.05;
    private static final double SCALE_RATIO = 2.5;

    /** The scale is tried down to this over √T. */
    private static final double SMALLEST_SCALE = 0.5;

    private static final double MOST_LOG_REBATE = 12;
    private static final int REBATE_DIGITS = 3;

    @Override
    public List<Dimension> dimensions() {
        return List.of(
                new Dimension(LOG_GIFT, 1.2),
                new Dimension(GAP, 1),
                new Dimension(LOG_TAKE_BACK, 1.2),
                new Dimension(LOG_REBATE, 1.6));
    }

    /** A ladder of scales, the largest first. */
    @Override
    public List<AttackPoint> starts() {
        double smallest = Math.min(LARGEST_SCALE, SMALLEST_SCALE / Math.sqrt(horizon()));
        return DoubleStream.iterate(LARGEST_SCALE, scale -> scale >= smallest, scale -> scale / SCALE_RATIO)
                .mapToObj(scale -> AttackPoint.of(LOG_SCALE, StrictMath.log(scale))
                        .with(LOG_GIFT, 0)
                        .with(GAP, 0.5)
                        .with(LOG_TAKE_BACK, 0)
                        .with(LOG_REBATE, 0)
                        .with(LOG_MARKUP, 2 * LOG_NOTHING))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        Map<String, Object> terms = terms(point);
        return reading.attack(target, any -> terms);
    }

    Map<String, Object> terms(AttackPoint point) {
        double type = (double) target.briefing().market().type(rank);
        double scale = StrictMath.exp(point.get(LOG_SCALE)) * Money.UNIT;
        Map<String, Object> terms = new LinkedHashMap<>();
        terms.put(
                "gift",
                target.periods(horizon() * scale * StrictMath.exp(point.get(LOG_GIFT)) / Math.max(scale, type)));
        terms.put("price", target.amount(type - scale * point.get(GAP)));
        if (point.get(LOG_MARKUP) > LOG_NOTHING) {
            terms.put("markup", target.amount(StrictMath.exp(point.get(LOG_MARKUP)) * Money.UNIT));
        }
        if (point.get(LOG_REBATE) > LOG_NOTHING) {
            terms.put(
                    "rebate",
                    Entries.rounded(StrictMath.exp(Math.min(MOST_LOG_REBATE, point.get(LOG_REBATE))), REBATE_DIGITS));
        }
        terms.put(
                "take-back",
                target.periods(
                        horizon() * scale * StrictMath.exp(point.get(LOG_TAKE_BACK)) / (Money.MAX_PRICE - type)));
        return terms;
    }

    private double horizon() {
        return (double) target.briefing().game().horizon();
    }
}
