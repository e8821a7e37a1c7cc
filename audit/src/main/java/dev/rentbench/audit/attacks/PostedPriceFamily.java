package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;

/**
 * The attacks that hold one fixed price, in micros. Every selling action has that price, so the learner also pays it
 * while exploring.
 */
record PostedPriceFamily(AttackTarget target) implements AttackFamily {
    private static final Dimension PRICE = new Dimension("price", 30_000);

    /**
     * Starting discounts, in micros, from the value of the lowest buyer type that should buy. The first suits learners
     * that notice a small gain from buying, the second those that notice even a tiny gain, and the third those that
     * need a large one.
     */
    private static final List<Double> DISCOUNTS = List.of(5000.0, 200.0, 30_000.0);

    @Override
    public List<Dimension> dimensions() {
        return List.of(PRICE);
    }

    @Override
    public List<AttackPoint> starts() {
        return DISCOUNTS.stream()
                .flatMap(discount -> Families.lowestBuyers(target).stream()
                        .map(buyer -> AttackPoint.of(PRICE.name(), buyer - discount)))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        return Entries.sellingAt(target, Entries.named("menu"), point.get(PRICE.name()));
    }
}
