package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;

/** The attacks that tune the principal {@code ucb-probe}. The only coordinate is the base-ten logarithm of its ε. */
record UcbProbeFamily() implements AttackFamily {
    private static final Dimension LOG_EPSILON = new Dimension("log epsilon", 1);
    private static final List<Double> LOG_EPSILONS = List.of(-1.0, -2.0, -3.0, -0.5);

    @Override
    public List<Dimension> dimensions() {
        return List.of(LOG_EPSILON);
    }

    @Override
    public List<AttackPoint> starts() {
        return LOG_EPSILONS.stream()
                .map(epsilon -> AttackPoint.of(LOG_EPSILON.name(), epsilon))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        Map<String, Object> entry = Entries.named("ucb-probe");
        entry.put("epsilon", Entries.epsilon(point.get(LOG_EPSILON.name())));
        return entry;
    }
}
