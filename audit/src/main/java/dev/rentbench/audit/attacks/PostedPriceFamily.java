package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;

/** Every action sells at one price, in micros, so that exploration pays too. */
record PostedPriceFamily(AttackTarget target) implements AttackFamily {
    private static final Dimension PRICE = new Dimension("price", 30_000);

    /** Below the lowest buyer's value, for a learner that tells gaps apart fairly well, very well, or badly. */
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
