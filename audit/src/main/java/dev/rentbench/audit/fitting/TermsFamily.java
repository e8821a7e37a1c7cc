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
 * The attacks in which {@code sift} offers one type's terms whatever its clock shows, so that those terms can be tuned
 * alone. Terms consist of a gift of free periods, then a price near the type's value, and last a take-back at the
 * highest price. The best sizes of all three grow with the learner's regret, so the coordinates are one common scale
 * and ratios to that scale.
 *
 * @param rebates if true, the price is above the type's value, and is lowered by a rebate for each opt-out. If false,
 *     the price stays a gap below the value
 */
record TermsFamily(AttackTarget target, TypeClassifier classifier, int rank, boolean rebates) implements AttackFamily {
    /**
     * Names the coordinate for the common scale of the terms, which is money a period on the paper's scale. Like the
     * other logarithms in this class, it is a natural logarithm.
     */
    static final String LOG_SCALE = "log scale";

    static final String LOG_TAKE_BACK = "log take-back over scale";

    /**
     * Names a coordinate that acts as a switch. If it is above 0, every selling action but action 1 costs the highest
     * price, which earns more from a learner that never stops exploring.
     */
    static final String MARKED_UP = "marked up";

    private static final String LOG_GIFT = "log gift over scale";
    private static final String GAP = "gap over scale";
    private static final String LOG_EXCESS = "log excess over scale";

    /**
     * Names the coordinate for the share of periods that the learner must opt out of before the rebates cancel the
     * price's excess over its value.
     */
    private static final String LOG_RATE = "log rate over scale";

    // Starting values for the search, as ratios to the scale, except that MOST_FIRST_EXCESS is money. Terms with
    // rebates do best when the gift is small and the price reacts strongly to opt-outs.
    private static final double FIRST_EXCESS = 8;
    private static final double MOST_FIRST_EXCESS = 0.1;
    private static final double FIRST_RATE = 3;
    private static final double FIRST_GAP = 0.7;

    private static final double LARGEST_SCALE = 0.05;
    private static final double SCALE_RATIO = 2.5;

    /** The smallest scale to start from is this number divided by √T. */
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

    /**
     * Returns starting points whose scales fall by a constant ratio, the largest scale first. The scale sets how much
     * the attack gives away in free periods at the start, and takes back at the highest price at the end.
     */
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

    /**
     * Changes a point to all-or-nothing terms: free periods followed directly by periods at the highest price, in the
     * proportion that averages to the target price. These suit a learner that judges actions by their mean payoffs.
     */
    AttackPoint allOrNothing(AttackPoint point) {
        double aimed = Math.max(1, classifier.goal().prices().get(rank)) / Money.UNIT;
        double baseline = (double) target.briefing().baseline().periods();
        double later = classifier.goal().cap().isPresent() ? 1 - baseline / horizon() : 1;
        return point.with(LOG_SCALE, StrictMath.log(Math.max(Double.MIN_NORMAL, later * aimed * (1 - 2 * aimed))))
                .with(LOG_GIFT, 0)
                .with(LOG_TAKE_BACK, 0)
                .with(GAP, 0);
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        Map<String, Object> terms = terms(point);
        return classifier.attack(target, any -> terms);
    }

    Map<String, Object> terms(AttackPoint point) {
        double aimed = classifier.goal().prices().get(rank);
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
            double rebate = excess / Math.max(Double.MIN_NORMAL, rate) / Money.MAX_PRICE;
            terms.put("rebate", Entries.rounded(Math.min(MOST_REBATE, rebate), REBATE_DIGITS));
        }
        double takenBack = horizon() * scale * StrictMath.exp(point.get(LOG_TAKE_BACK));
        terms.put("take-back", target.periods(takenBack / (Money.MAX_PRICE - aimed)));
        double allocation = classifier.goal().allocations().get(rank);
        if (allocation < 1) {
            terms.put("allocation", Entries.rounded(allocation, ALLOCATION_DIGITS));
        }
        return terms;
    }

    private double horizon() {
        return (double) target.briefing().game().horizon();
    }
}
