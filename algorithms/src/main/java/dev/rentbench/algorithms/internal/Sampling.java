package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Money;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Shared by the learners that draw their action from a distribution. */
public final class Sampling {
    private Sampling() {}

    /** Returns 1 − r, in (0, 1], where the reward r is θ·x − p + 1/2. */
    public static double loss(long type, int won, long paid) {
        return (double) lossInMicros(type, won, paid) / Money.UNIT;
    }

    public static long lossInMicros(long type, int won, long paid) {
        return Money.MAX_PRICE - type * won + paid;
    }

    /** An action of positive probability, even if rounding leaves the probabilities' sum below 1. */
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
