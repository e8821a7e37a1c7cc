package dev.rentbench.experiments.results;

import dev.rentbench.core.Money;

/** What a measure is in, which decides how it is converted and shown. */
public enum Unit {
    /** Micros a period. */
    MONEY_PER_PERIOD,
    /** Micros over a whole match, which span many orders of magnitude. */
    MONEY_IN_TOTAL,
    /** 1 is the whole. */
    SHARE,
    /** A share that is a proved lower limit, and so is never rounded up. */
    PROVED_SHARE,

    /** A share of u*, where 1 is all of it; NaN if there is no rent. */
    SHARE_OF_RENT;

    /** The value as users see it, which for money is in their currency. */
    public double shown(Money money, double value) {
        return this == MONEY_PER_PERIOD || this == MONEY_IN_TOTAL ? money.fromMicros(value) : value;
    }

    public Estimate shown(Money money, Estimate estimate) {
        return new Estimate(shown(money, estimate.mean()), shown(money, estimate.margin()));
    }
}
