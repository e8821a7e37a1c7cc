package dev.rentbench.core.spi.attack;

import java.util.List;
import java.util.Map;

/**
 * A set of related attacks for an audit to search. An attack is a principal that is built to take as much as it can
 * from one learner. The family turns a point, which is a set of named numbers, into an attack, and the search moves the
 * point to raise the attack's revenue.
 *
 * <p>If one price must stay near another, use their difference as a coordinate, so that a single step of the search
 * moves both prices. The methods may be called from several threads at once.
 *
 * @since release 2
 */
public interface AttackFamily {
    /**
     * Returns the numbers, such as prices, that the search for the seller's most profitable strategy may change. The
     * list is empty if this family is a single fixed strategy.
     */
    List<Dimension> dimensions();

    /**
     * Returns the points from which the search for the seller's most profitable strategy starts, with the most
     * promising first. There must be at least one, and each must have a value for every one of the {@link #dimensions}.
     */
    List<AttackPoint> starts();

    /**
     * Returns the seller's strategy for this point of the search, as the nested maps and lists that would describe that
     * principal in an experiment file. The search puts no bounds on the coordinates, so the result must be a valid
     * principal at every point. The methods of {@link AttackTarget} clamp values to their legal ranges.
     */
    Map<String, Object> attack(AttackPoint point);
}
