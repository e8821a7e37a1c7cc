package dev.rentbench.audit.attacks;

import java.util.List;
import java.util.Map;

/** The principal {@code ucb-probe}. The coordinate is the logarithm of its ε, to base ten. */
record UcbProbeFamily() implements AttackFamily {
    private static final List<Double> LOG_EPSILONS = List.of(-1.0, -2.0, -3.0, -0.5);

    @Override
    public List<Double> boldSteps() {
        return List.of(1.0);
    }

    @Override
    public List<double[]> starts() {
        return LOG_EPSILONS.stream().map(epsilon -> new double[] {epsilon}).toList();
    }

    @Override
    public Attack at(double[] point) {
        Map<String, Object> entry = Attack.named("ucb-probe");
        entry.put("epsilon", AttackTarget.epsilon(point[0]));
        return Attack.sure(entry);
    }
}
