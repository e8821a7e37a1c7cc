package dev.rentbench.audit.attacks;

import java.util.List;
import java.util.Map;

/** The principal {@code probe}. Both coordinates are logarithms to base ten, and a bold step is a factor of ten. */
record ProbeFamily(AttackTarget target) implements AttackFamily {
    private static final int LOG_EPSILON = 0;

    /** Of a probe's length over √T, which is the order of the regret that it must outlast. */
    private static final int LOG_LENGTH = 1;

    private static final List<Double> LOG_EPSILONS = List.of(-1.0, -2.0);
    private static final List<Double> LOG_LENGTHS = List.of(1.5, 1.0, 0.0, 2.0);

    @Override
    public List<Double> boldSteps() {
        return List.of(1.0, 1.0);
    }

    @Override
    public List<double[]> starts() {
        return LOG_EPSILONS.stream()
                .flatMap(epsilon -> LOG_LENGTHS.stream().map(length -> new double[] {epsilon, length}))
                .toList();
    }

    @Override
    public Attack at(double[] point) {
        double length = Math.sqrt(target.horizon()) * StrictMath.pow(10, point[LOG_LENGTH]);
        Map<String, Object> entry = Attack.named("probe");
        entry.put("epsilon", AttackTarget.epsilon(point[LOG_EPSILON]));
        entry.put("probe-length", Math.round(Math.max(1, Math.min(target.horizon(), length))));
        return Attack.sure(entry);
    }
}
