package dev.rentbench.audit.planner;

import dev.rentbench.core.Money;

/**
 * An offer in the baseline, on the paper's scale.
 *
 * @param copies how many actions make it
 */
record Item(double allocation, double payment, int copies) {
    static Item junk(int copies) {
        return new Item(0, 0.5, copies);
    }

    /** The nearest that a baseline of so many plays can make exactly. */
    Item legal(double plays) {
        double wins = Math.rint(Math.max(0, Math.min(1, allocation)) * plays);
        return new Item(
                plays == 0 ? 0 : wins / plays,
                Math.rint(Math.max(0, Math.min(0.5, payment)) * Money.UNIT) / Money.UNIT,
                copies);
    }

    Item times(int other) {
        return new Item(allocation, payment, other);
    }

    double payoff(double type) {
        return type * allocation - payment;
    }
}
