package example.plugin;

import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.List;
import java.util.Map;

/** Lets an audit tune {@code surge}. The coordinate is the logarithm of its step in micros, to base ten. */
record SurgeFamily(AttackTarget target) implements AttackFamily {
    private static final String LOG_STEP = "log step";

    @Override
    public List<Dimension> dimensions() {
        return List.of(new Dimension(LOG_STEP, 1));
    }

    @Override
    public List<AttackPoint> starts() {
        return List.of(AttackPoint.of(LOG_STEP, 4));
    }

    @Override
    public Map<String, Object> attack(AttackPoint point) {
        // The seller builds and keeps a menu for each price that it reaches. A tiny price step would need a huge number
        // of menus, so the step is at least 1000 micros (0.2% of the highest price).
        double step = Math.max(1000, Math.pow(10, point.get(LOG_STEP)));
        return Map.of("name", "surge", "step", target.amount(step));
    }
}
