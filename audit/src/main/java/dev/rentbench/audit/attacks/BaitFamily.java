package dev.rentbench.audit.attacks;

import java.util.List;

/** The one attack {@code bait}, which has nothing to tune. */
record BaitFamily() implements AttackFamily {

    @Override
    public List<Double> boldSteps() {
        return List.of();
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[0]);
    }

    @Override
    public Attack at(double[] point) {
        return Attack.sure(Attack.named("bait"));
    }
}
