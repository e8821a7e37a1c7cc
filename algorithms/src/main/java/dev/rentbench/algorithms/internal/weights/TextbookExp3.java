package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;

/** {@link Exp3} written as plainly as its definition reads, to test and time the tuned form against. */
final class TextbookExp3 implements Learner {
    private final Agent agent;
    private final double eta;
    private final boolean printed;
    private final double[] losses;
    private final double[] probabilities;

    TextbookExp3(Agent agent, double eta, boolean printed) {
        this.agent = agent;
        this.eta = eta;
        this.printed = printed;
        losses = new double[agent.game().actions()];
        probabilities = new double[losses.length];
    }

    @Override
    public int act(long period) {
        double least = Double.POSITIVE_INFINITY;
        for (double loss : losses) {
            least = Math.min(least, loss);
        }
        double total = 0;
        for (int action = 0; action < losses.length; action++) {
            probabilities[action] = Math.exp(-eta * (losses[action] - least));
            total += probabilities[action];
        }
        double rest = agent.random().nextDouble();
        int chosen = 0;
        for (int action = 0; action < losses.length; action++) {
            probabilities[action] /= total;
            if (rest >= 0 && probabilities[action] > 0) {
                chosen = action;
                rest -= probabilities[action];
            }
        }
        return chosen;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        double reward = (double) (agent.type() * won - paid) / Money.UNIT + 0.5;
        losses[action] += (1 - reward) / probabilities[action] - (printed ? 1 : 0);
    }
}
