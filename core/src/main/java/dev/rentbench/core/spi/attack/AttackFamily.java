package dev.rentbench.core.spi.attack;

import java.util.List;
import java.util.Map;

/**
 * A kind of attack, as a function of a point whose named coordinates a search can move. Where one price must stay near
 * another, make the coordinate their difference, so that one step moves both. It may be called on several threads.
 */
public interface AttackFamily {
    /** The coordinates that may be moved; none for a single attack. */
    List<Dimension> dimensions();

    /** Points worth trying, the most promising first. There is at least one, and each has every dimension. */
    List<AttackPoint> starts();

    /**
     * A principal's entry as an experiment would have it, in nested maps and lists. It must be legal at any point, since
     * the search knows no bounds.
     */
    Map<String, Object> attack(AttackPoint point);
}
