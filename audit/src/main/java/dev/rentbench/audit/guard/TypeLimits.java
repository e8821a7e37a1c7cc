package dev.rentbench.audit.guard;

import java.util.List;

/**
 * The limits that one type's guard has set, and what its accounts allow at the end of the match.
 *
 * @param rank the type's place in the market, from the lowest
 * @param value the type's value of a win
 * @param kept the selling actions that the guard keeps; if there are none, it has opted out for good
 * @param allowance the spend account's allowance, divided by the number of periods after the baseline
 * @param utilityAllowance the utility account's allowance, divided likewise
 */
record TypeLimits(
        int rank,
        double value,
        double cap,
        double floor,
        List<Integer> kept,
        double allowance,
        double utilityAllowance) {
    /** Returns the greatest payment that both accounts allow with this share of wins. */
    double mostSpend(double allocation) {
        return Math.min(cap + allowance, (value * allocation - leastUtility(0)) / (1 + utilityPerPayment()));
    }

    /** Returns the least share of wins that the utility account allows with this payment. */
    double leastAllocation(double spend) {
        return value > 0 ? (spend + leastUtility(spend)) / value : 0;
    }

    private double leastUtility(double spend) {
        return utilityPerPayment() * (spend - allowance) - (cap > 0 ? floor : 0) - utilityAllowance;
    }

    private double utilityPerPayment() {
        return cap > 0 ? 2 * floor / cap : 0;
    }
}
