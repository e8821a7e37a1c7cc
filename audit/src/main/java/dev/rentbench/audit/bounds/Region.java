package dev.rentbench.audit.bounds;

import java.util.Arrays;

/**
 * The baseline terms that an action may have: a convex polygon of points (x, p), where x is the action's allocation and
 * p its payment on the paper's scale. It may be empty.
 */
final class Region {
    static final Region ALL_TERMS = new Region(new double[] {0, 0, 1, 0, 1, Proof.MAX_PAYMENT, 0, Proof.MAX_PAYMENT});

    /** Every constraint is loosened by this much, so that a rounding error cannot remove a point that satisfies it. */
    private static final double SLACK = 1e-10;

    /** The x and then the p of each corner, in order around the polygon. */
    private final double[] corners;

    private Region(double[] corners) {
        this.corners = corners;
    }

    boolean isEmpty() {
        return corners.length == 0;
    }

    /** Returns the greatest value of a·x + b·p in the region, or −∞ if the region is empty. */
    double greatest(double a, double b) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < corners.length; i += 2) {
            double value = a * corners[i] + b * corners[i + 1];
            if (value > greatest) {
                greatest = value;
            }
        }
        return greatest;
    }

    /** Returns the least value of a·x + b·p in the region, or +∞ if the region is empty. */
    double least(double a, double b) {
        return -greatest(-a, -b);
    }

    /** Returns the part of the region in which a·x + b·p is at least {@code limit}. */
    Region where(double a, double b, double limit) {
        if (least(a, b) >= limit - 2 * SLACK) {
            return this;
        }
        // Each corner adds at most itself and one crossing of the line.
        double[] kept = new double[2 * corners.length];
        int size = 0;
        for (int to = 0, from = corners.length - 2; to < corners.length; from = to, to += 2) {
            double before = a * corners[from] + b * corners[from + 1] - limit + SLACK;
            double after = a * corners[to] + b * corners[to + 1] - limit + SLACK;
            if ((before < 0) != (after < 0)) {
                double share = before / (before - after);
                kept[size++] = corners[from] + share * (corners[to] - corners[from]);
                kept[size++] = corners[from + 1] + share * (corners[to + 1] - corners[from + 1]);
            }
            if (after >= 0) {
                kept[size++] = corners[to];
                kept[size++] = corners[to + 1];
            }
        }
        return new Region(Arrays.copyOf(kept, size));
    }
}
