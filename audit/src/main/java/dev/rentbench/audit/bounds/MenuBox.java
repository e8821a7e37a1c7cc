package dev.rentbench.audit.bounds;

import java.util.Arrays;

/**
 * A set of baseline menus, given by an interval of allocations and an interval of payments for each selling action.
 *
 * @param box the intervals, in the order: action 1's allocation, action 1's payment, action 2's allocation, and so on
 */
record MenuBox(Box box) {
    static MenuBox everyMenu(int actions) {
        double[] most = new double[2 * (actions - 1)];
        Arrays.setAll(most, side -> side % 2 == 0 ? 1 : Proof.MAX_PAYMENT);
        return new MenuBox(new Box(new double[most.length], most));
    }

    double leastAllocation(int action) {
        return box.least(2 * action - 2);
    }

    double mostAllocation(int action) {
        return box.most(2 * action - 2);
    }

    double leastPayment(int action) {
        return box.least(2 * action - 1);
    }

    double mostPayment(int action) {
        return box.most(2 * action - 1);
    }

    /**
     * Returns whether these ranges may hold a menu whose payments ascend with the action's number. The search can skip
     * a box that holds none, because renumbering a menu's actions does not change the bound on its revenue.
     */
    boolean hasAscendingPayments() {
        for (int action = 1; 2 * action < box.sides(); action++) {
            if (leastPayment(action) > mostPayment(action + 1)) {
                return false;
            }
        }
        return true;
    }
}
