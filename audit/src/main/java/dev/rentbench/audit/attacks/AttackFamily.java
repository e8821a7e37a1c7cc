package dev.rentbench.audit.attacks;

import java.util.List;

/**
 * A kind of attack, as a function of a point whose coordinates a search can move. Prices are in micros. Where one must
 * stay within a radius of another, the coordinate is their difference, so that one step can move both.
 */
public interface AttackFamily {
    /** The size of a bold step in each coordinate that may be moved. */
    List<Double> boldSteps();

    /** Points worth trying, the most promising first. */
    List<double[]> starts();

    Attack at(double[] point);

    /** Points worth trying, given the best point of the family that leads. */
    default List<double[]> variations(AttackFamily leader, double[] point) {
        return List.of();
    }
}
