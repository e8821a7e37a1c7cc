package dev.rentbench.audit.bounds;

import java.util.Arrays;

/** An interval for each of a few quantities. Each interval is one side of the box. */
final class Box {
    private final double[] least;
    private final double[] most;

    Box(double[] least, double[] most) {
        this.least = least;
        this.most = most;
    }

    int sides() {
        return least.length;
    }

    double least(int side) {
        return least[side];
    }

    double most(int side) {
        return most[side];
    }

    double width(int side) {
        return most[side] - least[side];
    }

    int widestSide() {
        int widest = 0;
        for (int side = 1; side < least.length; side++) {
            widest = width(side) > width(widest) ? side : widest;
        }
        return widest;
    }

    /** Returns the box that holds only the centre of this one. */
    Box centre() {
        double[] centre = new double[least.length];
        Arrays.setAll(centre, side -> (least[side] + most[side]) / 2);
        return new Box(centre, centre);
    }

    Box half(int side, boolean upper) {
        double[] moved = (upper ? least : most).clone();
        moved[side] = (least[side] + most[side]) / 2;
        return upper ? new Box(moved, most) : new Box(least, moved);
    }
}
