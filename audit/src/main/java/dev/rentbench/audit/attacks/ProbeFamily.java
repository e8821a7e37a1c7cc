package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;

/**
 * The attacks that tune the discount ε and the probe length of the principal {@code probe}. Both coordinates are
 * base-ten logarithms, so one step of the search changes a parameter by a factor of ten.
 */
record ProbeFamily(AttackTarget target) implements AttackFamily {
    private static final String LOG_EPSILON = "log epsilon";

    /**
     * Names the coordinate log10(probe length / √T). The length is measured against √T because a learner's regret is of
     * that order, and a probe must be longer than the regret to reveal the type.
     */
    private static final String LOG_LENGTH = "log length";

    private static final List<Double> LOG_EPSILONS = List.of(-1.0, -2.0);
    private static final List<Double> LOG_LENGTHS = List.of(1.5, 1.0, 0.0, 2.0);

    @Override
    public List<Dimension> dimensions() {
        return List.of(new Dimension(LOG_EPSILON, 1), new Dimension(LOG_LENGTH, 1));
    }

    @Override
    public List<AttackPoint> starts() {
        return LOG_EPSILONS.stream()
                .flatMap(epsilon -> LOG_LENGTHS.stream()
                        .map(length -> AttackPoint.of(LOG_EPSILON, epsilon).with(LOG_LENGTH, length)))
                .toList();
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        double length =
                Math.sqrt((double) target.briefing().game().horizon()) * StrictMath.pow(10, point.get(LOG_LENGTH));
        Map<String, Object> entry = Entries.named("probe");
        entry.put("epsilon", Entries.epsilon(point.get(LOG_EPSILON)));
        entry.put("probe-length", Math.max(1, target.periods(length)));
        return entry;
    }
}
