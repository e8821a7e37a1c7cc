package dev.rentbench.audit.attacks;

import dev.rentbench.core.Money;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The principal {@code creep}. */
record CreepFamily(AttackTarget target) implements AttackFamily {
    private static final int LURE = 0;
    private static final int BASE_OVER_LURE = 1;
    private static final int FINAL_OVER_BASE = 2;

    /**
     * Of the lure below the lowest buyer's value, in radii. A deeper one is taken sooner, and lowers every later price.
     */
    private static final List<Double> DISCOUNTS = List.of(0.15, 0.5, 0.03);

    @Override
    public List<Double> boldSteps() {
        return Collections.nCopies(3, target.radius());
    }

    @Override
    public List<double[]> starts() {
        double radius = target.radius();
        List<double[]> starts = new ArrayList<>();
        for (double discount : DISCOUNTS) {
            for (double buyer : target.lowestBuyers()) {
                starts.add(new double[] {buyer - discount * radius, radius, radius});
            }
        }
        // For learners that commit after their baseline, or do not watch an action that they first passed over.
        for (double buyer : target.lowestBuyers()) {
            starts.add(new double[] {buyer - 1, 0, radius});
            starts.add(new double[] {buyer - 1, 0, Money.MAX_PRICE});
            starts.add(new double[] {0, buyer + 1, Money.MAX_PRICE});
            starts.add(new double[] {0, 0, buyer});
        }
        return starts;
    }

    @Override
    public Attack at(double[] point) {
        double base = point[LURE] + point[BASE_OVER_LURE];
        Map<String, Object> entry = Attack.named("creep");
        entry.put("baseline-periods", target.baselinePeriods());
        entry.put("base", target.amount(base));
        entry.put("lure", target.amount(point[LURE]));
        entry.put("final", target.amount(base + point[FINAL_OVER_BASE]));
        return Attack.sure(entry);
    }
}
