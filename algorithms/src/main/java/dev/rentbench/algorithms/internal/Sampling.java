package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Money;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Helper methods for learners that draw each action from a probability distribution, and learn from losses. */
public final class Sampling {
    private Sampling() {}

    /**
     * Returns the loss of one play, which is 1/2 minus its payoff. Money is scaled so that the highest payment is 1/2,
     * so the loss lies in (0, 1].
     */
    public static double loss(long type, int won, long paid) {
        return (double) lossInMicros(type, won, paid) / Money.UNIT;
    }

    public static long lossInMicros(long type, int won, long paid) {
        return Money.MAX_PRICE - type * won + paid;
    }

    /**
     * Draws an action with the given probabilities. An action of probability 0 is never drawn, even if rounding has
     * left the sum of the probabilities below 1.
     */
    public static int draw(double[] probabilities, UniformRandomProvider random) {
        double rest = random.nextDouble();
        int chosen = 0;
        for (int action = 0; action < probabilities.length && rest >= 0; action++) {
            if (probabilities[action] > 0) {
                chosen = action;
                rest -= probabilities[action];
            }
        }
        return chosen;
    }

    public static double[] uniform(int actions) {
        double[] probabilities = new double[actions];
        Arrays.fill(probabilities, 1.0 / actions);
        return probabilities;
    }
}
