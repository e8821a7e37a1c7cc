package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.random.PortableMath;

/** Exponential weights as logarithms, in which a block's update is a subtraction. */
final class LogWeights {
    /** A weight this far below the greatest has a probability of 0 as far as blocks go. */
    static final double DEEP = -600;

    final double[] logs;
    final double[] probabilities;

    LogWeights(int actions) {
        logs = new double[actions];
        probabilities = new double[actions];
    }

    /** Brings the greatest logarithm to 0, and works out the probabilities. */
    void normalise() {
        double top = logs[0];
        for (double log : logs) {
            top = log > top ? log : top;
        }
        double total = 0;
        for (int action = 0; action < logs.length; action++) {
            logs[action] -= top;
            probabilities[action] = logs[action] < DEEP ? 0 : PortableMath.exp(logs[action]);
            total += probabilities[action];
        }
        double scale = 1 / total;
        for (int action = 0; action < logs.length; action++) {
            probabilities[action] *= scale;
        }
    }
}
