package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Money;
import dev.rentbench.core.internal.lanes.ExponentialWeights;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Shared by the learners that draw their action from a distribution. */
final class Sampling {
    private Sampling() {}

    /** Returns 1 − r, in (0, 1]. */
    static double loss(long type, int won, long paid) {
        return (double) ExponentialWeights.loss(type, won, paid) / Money.UNIT;
    }

    /** An action of positive probability, even if rounding leaves the probabilities' sum below 1. */
    static int draw(double[] probabilities, UniformRandomProvider random) {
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

    static double[] uniform(int actions) {
        double[] probabilities = new double[actions];
        Arrays.fill(probabilities, 1.0 / actions);
        return probabilities;
    }
}
