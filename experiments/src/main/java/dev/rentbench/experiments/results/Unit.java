package dev.rentbench.experiments.results;

import dev.rentbench.core.Money;

/** The unit of a measure, which decides how its values are converted and shown. */
public enum Unit {
    /** An amount per auction, in micros (the simulation's unit of money). */
    MONEY_PER_PERIOD,
    /**
     * An amount per auction that is a proved upper limit. It is never rounded down, which would claim more than was
     * proved.
     */
    PROVED_MONEY,
    /** An amount in the simulation's unit of money, summed over a match. Such totals span many orders of magnitude. */
    MONEY_IN_TOTAL,
    /** A fraction, where 1 means 100%. */
    SHARE,
    /**
     * A fraction that is a proved lower limit. It is never rounded up, because that would claim more than was proved.
     */
    PROVED_SHARE,

    /**
     * A fraction of the buyer's rent, which is its payoff at the seller's most profitable fixed price. It is 1 for all
     * of the rent, and NaN if there is no rent.
     */
    SHARE_OF_RENT;

    /**
     * Converts a value to what users see. Money goes from the simulation's unit (micros) to the user's currency, and
     * shares are unchanged.
     */
    public double shown(Money money, double value) {
        return this == MONEY_PER_PERIOD || this == PROVED_MONEY || this == MONEY_IN_TOTAL
                ? money.fromMicros(value)
                : value;
    }

    public Estimate shown(Money money, Estimate estimate) {
        return new Estimate(shown(money, estimate.mean()), shown(money, estimate.margin()));
    }
}
