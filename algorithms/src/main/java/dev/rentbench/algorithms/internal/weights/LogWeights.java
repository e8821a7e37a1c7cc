package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.random.PortableMath;

/** Exponential weights stored as logarithms, so that a tau-leap model can apply a block's losses by subtraction. */
final class LogWeights {
    /** An action is given probability 0 if its log weight, minus the greatest log weight, is below this value. */
    static final double LEAST_LOG = -600;

    final double[] logs;
    final double[] probabilities;

    LogWeights(int actions) {
        logs = new double[actions];
        probabilities = new double[actions];
    }

    /** Shifts the log weights so that the greatest is 0, and computes the probabilities from them. */
    void normalise() {
        double top = logs[0];
        for (double log : logs) {
            top = log > top ? log : top;
        }
        double total = 0;
        for (int action = 0; action < logs.length; action++) {
            logs[action] -= top;
            probabilities[action] = logs[action] < LEAST_LOG ? 0 : PortableMath.exp(logs[action]);
            total += probabilities[action];
        }
        double scale = 1 / total;
        for (int action = 0; action < logs.length; action++) {
            probabilities[action] *= scale;
        }
    }
}
