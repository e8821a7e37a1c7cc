package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import java.util.List;

/**
 * A balance that must stay at 0 or more: an opening sum, and so much for each period, each micro spent and each micro of
 * utility since the baseline.
 */
record Account(double opening, double perPeriod, double perSpend, double perUtility) {
    /** Covers the rounding of a balance, as a share of the size of its terms. */
    private static final double ROUNDING = 1e-14;

    double balance(long periods, long spend, long utility) {
        return opening + perPeriod * (double) periods + perSpend * (double) spend + perUtility * (double) utility;
    }

    /** Whether time alone can never mend an overdraft. */
    boolean neverRecovers() {
        return perPeriod <= 0;
    }

    /** The most that the balance can fall in so many periods, whichever of these actions are played. */
    double greatestFall(Envelope envelope, List<Integer> actions, long periods, long periodsSoFar) {
        double trend = 0;
        double deviation = 0;
        for (int action : actions) {
            trend = Math.min(
                    trend,
                    perPeriod
                            + perSpend * envelope.mean(action, Envelope.Quantity.PAYMENT)
                            + perUtility * envelope.mean(action, Envelope.Quantity.PAYOFF));
            deviation = Math.max(
                    deviation,
                    Math.abs(perSpend) * envelope.deviation(action, Envelope.Quantity.PAYMENT, periods)
                            + Math.abs(perUtility) * envelope.deviation(action, Envelope.Quantity.PAYOFF, periods));
        }
        double size = Math.abs(opening)
                + (Math.abs(perPeriod) + (Math.abs(perSpend) + Math.abs(perUtility)) * Money.UNIT)
                        * (double) (periods + periodsSoFar);
        // One action may have the greatest variance and another the greatest jump, so twice the greatest deviation
        // covers any mix.
        return -trend * (double) periods + 2 * deviation + ROUNDING * size;
    }
}
