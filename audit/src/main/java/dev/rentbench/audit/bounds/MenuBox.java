package dev.rentbench.audit.bounds;

import java.util.Arrays;

/** A range of baseline menus: for each selling action, an interval of allocations and one of payments. */
final class MenuBox {
    /** Allocations at even places and payments at odd ones, from action 1. */
    private final double[] least;

    private final double[] most;

    private MenuBox(double[] least, double[] most) {
        this.least = least;
        this.most = most;
    }

    static MenuBox everyMenu(int actions) {
        double[] most = new double[2 * (actions - 1)];
        Arrays.setAll(most, side -> side % 2 == 0 ? 1 : 0.5);
        return new MenuBox(new double[most.length], most);
    }

    int sides() {
        return least.length;
    }

    double width(int side) {
        return most[side] - least[side];
    }

    double leastAllocation(int action) {
        return least[2 * action - 2];
    }

    double mostAllocation(int action) {
        return most[2 * action - 2];
    }

    double leastPayment(int action) {
        return least[2 * action - 1];
    }

    double mostPayment(int action) {
        return most[2 * action - 1];
    }

    MenuBox half(int side, boolean upper) {
        double[] moved = (upper ? least : most).clone();
        moved[side] = (least[side] + most[side]) / 2;
        return upper ? new MenuBox(moved, most) : new MenuBox(least, moved);
    }

    /** The bound treats all selling actions alike, so menus whose payments ascend stand for the rest. */
    boolean hasAscendingPayments() {
        for (int action = 1; 2 * action < least.length; action++) {
            if (leastPayment(action) > mostPayment(action + 1)) {
                return false;
            }
        }
        return true;
    }
}
