package dev.rentbench.audit.bounds;

import java.util.Arrays;

/**
 * A set of baseline menus, given by an interval of allocations and an interval of payments for each selling action.
 * Each interval is one side of the box.
 */
final class MenuBox {
    /**
     * The lower end of each interval, in the order: action 1's allocation, action 1's payment, action 2's allocation,
     * and so on.
     */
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

    /**
     * Returns whether these ranges may hold a menu whose payments ascend with the action's number. The search can skip
     * a box that holds none, because renumbering a menu's actions does not change the bound on its revenue.
     */
    boolean hasAscendingPayments() {
        for (int action = 1; 2 * action < least.length; action++) {
            if (leastPayment(action) > mostPayment(action + 1)) {
                return false;
            }
        }
        return true;
    }
}
