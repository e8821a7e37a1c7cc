package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The attacks that tune the principal {@code split}. They need only the length and radius of the learner's baseline,
 * and not its full rules. Prices are in micros.
 */
record SplitFamily(AttackTarget target) implements AttackFamily {
    private static final String LURE = "lure";
    private static final String BASE_OVER_LURE = "base over lure";
    private static final String SLACK = "slack";

    /**
     * Names the coordinate for how much a high type prefers the expensive action while it is being steered towards it.
     */
    private static final String STEERING_GAP = "steering gap";

    private static final String RAISE = "raise";

    /**
     * Starting discounts for the lure, the low price that first attracts the learner. Each is taken off the value of
     * the lowest buyer type that should buy, and is a multiple of the price change that the learner tolerates before it
     * stops buying.
     */
    private static final List<Double> DISCOUNTS = List.of(0.15, 0.5, 0.03, 1.0);

    /**
     * The steering gap starts at this multiple of the lure's discount. A learner acts on a wider gap sooner, so a high
     * type settles on the expensive action before a low type takes the lure.
     */
    private static final double GAP_PER_DISCOUNT = 1.2;

    @Override
    public List<Dimension> dimensions() {
        return Stream.of(LURE, BASE_OVER_LURE, SLACK, STEERING_GAP, RAISE)
                .map(name -> new Dimension(name, Families.radius(target) / 2))
                .toList();
    }

    @Override
    public List<AttackPoint> starts() {
        double radius = Families.radius(target);
        return DISCOUNTS.stream()
                .flatMap(discount -> Families.lowestBuyers(target).stream()
                        .map(buyer -> AttackPoint.of(LURE, buyer - discount * radius)
                                .with(BASE_OVER_LURE, radius)
                                .with(SLACK, radius)
                                .with(STEERING_GAP, GAP_PER_DISCOUNT * discount * radius)
                                .with(RAISE, radius)))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        double base = point.get(LURE) + point.get(BASE_OVER_LURE);
        Map<String, Object> entry = Entries.named("split");
        entry.put("baseline-periods", Families.baselinePeriods(target));
        entry.put("base", target.amount(base));
        entry.put("dear", target.amount(base + 2 * point.get(SLACK) - point.get(STEERING_GAP)));
        entry.put("lure", target.amount(point.get(LURE)));
        entry.put("slack", target.amount(point.get(SLACK)));
        entry.put("raise", target.amount(point.get(RAISE)));
        return entry;
    }
}
