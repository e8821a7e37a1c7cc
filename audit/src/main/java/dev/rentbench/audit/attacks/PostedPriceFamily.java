package dev.rentbench.audit.attacks;

import java.util.List;

/** Every action sells at one price, so that exploration pays too. The coordinate is that price. */
record PostedPriceFamily(AttackTarget target) implements AttackFamily {
    /** In micros: as far as the deepest discount. */
    private static final double BOLD_STEP = 30_000;

    /** Below the lowest buyer's value, for a learner that tells gaps apart fairly well, very well, or badly. */
    private static final List<Double> DISCOUNTS = List.of(5000.0, 200.0, 30_000.0);

    @Override
    public List<Double> boldSteps() {
        return List.of(BOLD_STEP);
    }

    @Override
    public List<double[]> starts() {
        return DISCOUNTS.stream()
                .flatMap(discount -> target.lowestBuyers().stream().map(buyer -> new double[] {buyer - discount}))
                .toList();
    }

    @Override
    public Attack at(double[] point) {
        return Attack.sure(target.sellingAt(Attack.named("menu"), point[0]));
    }
}
