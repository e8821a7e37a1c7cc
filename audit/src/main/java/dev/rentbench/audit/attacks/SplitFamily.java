package dev.rentbench.audit.attacks;

import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The principal {@code split}, with its shade held at 0 or searched too. */
record SplitFamily(AttackTarget target, boolean shaded) implements AttackFamily {
    private static final int LURE = 0;
    private static final int BASE_OVER_LURE = 1;
    private static final int SLACK = 2;

    /** By how much a high type prefers the dear action while it is being steered. */
    private static final int STEERING_GAP = 3;

    private static final int RAISE = 4;
    private static final int SHADE = 5;

    /** Of the lure below the lowest buyer's value, in radii. */
    private static final List<Double> DISCOUNTS = List.of(0.15, 0.5, 0.03, 1.0);

    /** The gap starts a little wider than the discount, so that a high type is steered before a low one is lured. */
    private static final double GAP_PER_DISCOUNT = 1.2;

    // In radii of the payment. The allocation's radius is one or two of those.
    private static final List<Double> SHADES = List.of(0.7, 1.4, 1.8);
    private static final List<Double> SHADES_OF_THE_LEADER = List.of(0.5, 1.0, 1.4, 1.7);

    private static final int MICRO_DIGITS = 6;

    @Override
    public List<Double> boldSteps() {
        return Collections.nCopies(shaded ? SHADE + 1 : SHADE, target.radius() / 2);
    }

    @Override
    public List<double[]> starts() {
        double radius = target.radius();
        List<double[]> starts = new ArrayList<>();
        for (double discount : DISCOUNTS) {
            for (double buyer : target.lowestBuyers()) {
                for (double shade : shaded ? SHADES : List.of(0.0)) {
                    starts.add(new double[] {
                        buyer - discount * radius,
                        radius,
                        radius,
                        GAP_PER_DISCOUNT * discount * radius,
                        radius,
                        shade * radius
                    });
                }
            }
        }
        return starts;
    }

    @Override
    public Attack at(double[] point) {
        Market market = target.briefing().market();
        double base = point[LURE] + point[BASE_OVER_LURE];
        double shade = (double) Math.round(Math.max(0, Math.min(Money.MAX_PRICE, point[SHADE])));
        // What a high type loses to the doubled shade can be added to the dear price.
        double lostToShade = 2 * shade * (double) market.type(market.size() - 1) / Money.UNIT;
        Map<String, Object> entry = Attack.named("split");
        entry.put("baseline-periods", target.baselinePeriods());
        entry.put("base", target.amount(base));
        entry.put("dear", target.amount(base + 2 * point[SLACK] - point[STEERING_GAP] + lostToShade));
        entry.put("lure", target.amount(point[LURE]));
        entry.put("slack", target.amount(point[SLACK]));
        entry.put("raise", target.amount(point[RAISE]));
        if (shade > 0) {
            entry.put("shade", BigDecimal.valueOf((long) shade, MICRO_DIGITS));
        }
        return new Attack(entry, shade > 0);
    }

    /** The best split without a shade, with some added. */
    @Override
    public List<double[]> variations(AttackFamily leader, double[] point) {
        if (!shaded || !(leader instanceof SplitFamily)) {
            return List.of();
        }
        return SHADES_OF_THE_LEADER.stream()
                .map(shade -> {
                    double[] varied = point.clone();
                    varied[SLACK] = Math.min(point[SLACK], target.radius());
                    varied[SHADE] = shade * target.radius();
                    return varied;
                })
                .toList();
    }
}
