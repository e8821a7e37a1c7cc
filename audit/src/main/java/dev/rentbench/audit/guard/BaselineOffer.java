package dev.rentbench.audit.guard;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.core.Money;

/**
 * What one action gives during the guard's baseline.
 *
 * @param plays how often the guard plays the action
 * @param wins how many of those plays win
 * @param price the mean payment, in micros
 */
record BaselineOffer(long plays, long wins, long price) {
    /** Returns the offer for an action that the attack does not need. It earns most, and no type keeps it. */
    static BaselineOffer worthless(long plays) {
        return new BaselineOffer(plays, 0, Money.MAX_PRICE);
    }

    /** Returns a free offer that wins as nearly as possible this share of its plays. */
    static BaselineOffer of(long plays, double allocation) {
        return new BaselineOffer(plays, Math.round(allocation * (double) plays), 0);
    }

    /** Returns this offer at another mean payment, which is rounded down to a legal price. */
    BaselineOffer at(double payment) {
        return new BaselineOffer(plays, wins, (long) Math.max(0, Math.min(Money.MAX_PRICE, payment * Money.UNIT)));
    }

    double allocation() {
        return (double) wins / (double) plays;
    }

    double payment() {
        return (double) price / Money.UNIT;
    }

    /** Returns the mean payoff to a type, which is given in micros. */
    double payoff(long type) {
        return (double) (type * wins - price * plays) / (double) plays / Money.UNIT;
    }

    /**
     * Returns what a type's guard measures of this offer. {@code guard-limits} puts the losses first, and charges the
     * highest price from the first play until the total is paid.
     */
    GuardRule.Observed observed(long type) {
        long total = price * plays;
        double remainder = (double) (total % Money.MAX_PRICE);
        double squares = ((double) total - remainder) * Money.MAX_PRICE + remainder * remainder;
        double paidOnWins = (double) Math.max(0, total - (plays - wins) * Money.MAX_PRICE);
        double payoffSquares = squares + (double) type * ((double) (type * wins) - 2 * paidOnWins);
        double payoff = payoff(type);
        return new GuardRule.Observed(payoff, variance(payoffSquares, payoff), payment(), variance(squares, payment()));
    }

    private double variance(double squares, double mean) {
        return Math.max(0, squares / (double) plays / Money.UNIT / Money.UNIT - mean * mean);
    }
}
