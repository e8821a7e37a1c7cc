package dev.rentbench.audit.attacks;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The attacks that tune the three prices of the principal {@code creep}. Prices are in micros. */
record CreepFamily(AttackTarget target) implements AttackFamily {
    private static final String LURE = "lure";
    private static final String BASE_OVER_LURE = "base over lure";
    private static final String FINAL_OVER_BASE = "final over base";

    /**
     * Starting discounts for the lure, the low price that first attracts the learner. Each is taken off the value of
     * the lowest buyer type that should buy, and is a multiple of the price change that the learner tolerates before it
     * stops buying. A bigger discount attracts the learner sooner, but lowers every later price.
     */
    private static final List<Double> DISCOUNTS = List.of(0.15, 0.5, 0.03);

    @Override
    public List<Dimension> dimensions() {
        return Stream.of(LURE, BASE_OVER_LURE, FINAL_OVER_BASE)
                .map(name -> new Dimension(name, Families.radius(target)))
                .toList();
    }

    @Override
    public List<AttackPoint> starts() {
        double radius = Families.radius(target);
        List<AttackPoint> starts = new ArrayList<>();
        for (double discount : DISCOUNTS) {
            for (double buyer : Families.lowestBuyers(target)) {
                starts.add(point(buyer - discount * radius, radius, radius));
            }
        }
        // These starts suit learners that commit to one action after trying each in turn, and learners that do not
        // watch for price changes in an action that they rejected at first.
        for (double buyer : Families.lowestBuyers(target)) {
            starts.add(point(buyer - 1, 0, radius));
            starts.add(point(buyer - 1, 0, Money.MAX_PRICE));
            starts.add(point(0, buyer + 1, Money.MAX_PRICE));
            starts.add(point(0, 0, buyer));
        }
        return starts;
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        double base = point.get(LURE) + point.get(BASE_OVER_LURE);
        Map<String, Object> entry = Entries.named("creep");
        entry.put("baseline-periods", Families.baselinePeriods(target));
        entry.put("base", target.amount(base));
        entry.put("lure", target.amount(point.get(LURE)));
        entry.put("final", target.amount(base + point.get(FINAL_OVER_BASE)));
        return entry;
    }

    private static AttackPoint point(double lure, double baseOverLure, double finalOverBase) {
        return AttackPoint.of(LURE, lure).with(BASE_OVER_LURE, baseOverLure).with(FINAL_OVER_BASE, finalOverBase);
    }
}
