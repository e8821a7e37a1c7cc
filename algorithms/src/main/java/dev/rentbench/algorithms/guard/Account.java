package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import java.util.List;

/**
 * One of the guard's limits, written as a balance that must not fall below 0. The balance is linear in what has
 * happened since the baseline ended.
 *
 * @param opening the balance when the baseline ends
 * @param perPeriod what each period adds to the balance
 * @param perSpend what each micro of payment adds to the balance
 * @param perUtility what each micro of utility adds to the balance
 */
record Account(double opening, double perPeriod, double perSpend, double perUtility) {
    /** An upper bound on the floating-point error of a balance, as a share of the total size of its terms. */
    private static final double ROUNDING = 1e-14;

    double balance(long periods, long spend, long utility) {
        return opening + perPeriod * (double) periods + perSpend * (double) spend + perUtility * (double) utility;
    }

    /** Returns the account whose balance is this one's plus {@code share} times the other's. */
    Account plus(double share, Account other) {
        return new Account(
                opening + share * other.opening,
                perPeriod + share * other.perPeriod,
                perSpend + share * other.perSpend,
                perUtility + share * other.perUtility);
    }

    /**
     * Returns an upper bound on how far the balance can fall during the next {@code periods} periods, whichever of the
     * given actions are played. The bound holds as long as the random totals of payment and payoff stay as close to
     * their expected values as {@code envelope} says, which they almost surely do.
     */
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
        // Each action's deviation is a Bernstein bound, with one term for the variance and one for the largest single
        // outcome. Different actions may maximise the two terms, so it takes twice the greatest deviation of any one
        // action to cover every mix of actions.
        return -trend * (double) periods + 2 * deviation + ROUNDING * size;
    }
}
