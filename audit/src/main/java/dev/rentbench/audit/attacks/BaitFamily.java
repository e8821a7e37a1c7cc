package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;

/** A family with a single member, the principal {@code bait}, which has no parameters to tune. */
record BaitFamily() implements AttackFamily {
    @Override
    public List<Dimension> dimensions() {
        return List.of();
    }

    @Override
    public List<AttackPoint> starts() {
        return List.of(AttackPoint.NONE);
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        return Entries.named("bait");
    }
}
