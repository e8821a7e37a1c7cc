package example.plugin;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;

/**
 * Plays every action a set number of times, and from then on the one with the best mean payoff. It shows the least that
 * a learner must implement: {@code act} and {@code observe}.
 */
final class Greedy implements Learner {
    private final long type;
    private final long trials;
    private final long[] plays;
    private final double[] means;

    Greedy(Agent agent, long trials) {
        this.trials = trials;
        type = agent.type();
        plays = new long[agent.game().actions()];
        means = new double[plays.length];
    }

    @Override
    public int act(long period) {
        if (period <= trials * plays.length) {
            return (int) (period % plays.length);
        }
        int best = 0;
        for (int action = 1; action < means.length; action++) {
            best = means[action] > means[best] ? action : best;
        }
        return best;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        plays[action]++;
        means[action] += ((double) (type * won - paid) - means[action]) / (double) plays[action];
    }
}
