package dev.rentbench.core.internal.tau;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;

/**
 * Approximates a lottery of many different payments, such as one made from a price log, by a lottery of at most four
 * outcomes. The wins get two payments that have the same mean, variance and skew as the real payments on a win, and so
 * do the losses. The total of many plays then has nearly the same distribution.
 */
final class CoarseLottery {
    static final int MOST_OUTCOMES = 4;

    private CoarseLottery() {}

    static Lottery of(Lottery lottery) {
        if (lottery.size() <= MOST_OUTCOMES) {
            return lottery;
        }
        int[] outcomes = new int[MOST_OUTCOMES];
        double[] weights = new double[MOST_OUTCOMES];
        for (int won = 0; won <= 1; won++) {
            double chance = moment(lottery, won, 0, 0);
            if (chance == 0) {
                continue;
            }
            double mean = moment(lottery, won, 0, 1) / chance;
            double variance = moment(lottery, won, mean, 2) / chance;
            // Two payments, low and high, replace all the real ones and have the same mean, variance and skew. They are
            // the nodes of two-point Gaussian quadrature, so they lie within the range of the real payments.
            double centre = variance == 0 ? 0 : moment(lottery, won, mean, 3) / chance / variance / 2;
            double reach = Math.sqrt(variance + centre * centre);
            long low = (long) Math.max(0, Math.floor(mean + centre - reach));
            long high = (long) Math.min(Money.MAX_PRICE, Math.ceil(mean + centre + reach));
            // The weights are computed after the payments have been rounded to whole micros, so that the mean stays
            // exact.
            double highShare =
                    high == low ? 0 : Math.max(0, Math.min(1, (mean - (double) low) / (double) (high - low)));
            outcomes[2 * won] = Outcome.of(won == 1, low);
            outcomes[2 * won + 1] = Outcome.of(won == 1, high);
            weights[2 * won] = chance * (1 - highShare);
            weights[2 * won + 1] = chance * highShare;
        }
        return Lottery.of(outcomes, weights);
    }

    /**
     * Returns the sum of probability × (payment − about)^power over the lottery's wins if {@code won} is 1, or over its
     * losses if {@code won} is 0.
     */
    private static double moment(Lottery lottery, int won, double about, int power) {
        double total = 0;
        for (int i = 0; i < lottery.size(); i++) {
            if (Outcome.won(lottery.outcome(i)) == won) {
                total += lottery.probability(i) * StrictMath.pow(Outcome.paid(lottery.outcome(i)) - about, power);
            }
        }
        return total;
    }
}
