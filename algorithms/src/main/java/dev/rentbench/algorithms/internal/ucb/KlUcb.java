package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Tallies;

/**
 * KL-UCB of Garivier and Cappé, "The KL-UCB algorithm for bounded stochastic bandits and beyond", with their c = 0: an
 * action's index is the greatest q with n·kl(mean, q) ≤ ln t.
 */
public final class KlUcb implements Learner {
    public static final Definition<LearnerFactory> DEFINITION =
            Definition.of("kl-ucb", "UCB with Kullback-Leibler intervals.", KlUcb::new);

    /** Newton's method stops at a step this small, a millionth of a micro. */
    private static final double TOLERANCE = 1e-12;

    /** Just above ln 2, the entropy of a fair coin. */
    private static final double MOST_ENTROPY = 0.7;

    private final long type;
    private final Tallies tallies;
    private int leader;

    private KlUcb(Agent agent) {
        type = agent.type();
        tallies = new Tallies(agent.game().actions());
    }

    /** Only a leader's index is solved for. One divergence tells whether another action's is higher. */
    @Override
    public int act(long period) {
        if (period <= tallies.actions()) {
            return (int) (period % tallies.actions());
        }
        double budget = StrictMath.log((double) period);
        double highest = index(leader, budget);
        for (int action = 0; action < tallies.actions(); action++) {
            double mean = mean(action);
            if (tallies.plays(action) == tallies.plays(leader) && mean == mean(leader)) {
                leader = Math.min(leader, action);
            } else if (mean >= highest || (double) tallies.plays(action) * divergence(mean, highest) < budget) {
                leader = action;
                highest = index(action, budget);
            }
        }
        return leader;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
    }

    /** Newton's method from above the root, where convexity makes it fall without overshooting. */
    private double index(int action, double budget) {
        double mean = mean(action);
        double allowed = budget / (double) tallies.plays(action);
        // Pinsker's inequality gives the first bound, and the greatest entropy the second.
        double index = Math.min(
                mean + Math.sqrt(allowed / 2),
                Math.min(1 - TOLERANCE, 1 - StrictMath.exp(-(allowed + MOST_ENTROPY) / (1 - mean))));
        for (double step = 1; step > TOLERANCE; index -= step) {
            step = Math.max(0, (divergence(mean, index) - allowed) * index * (1 - index) / (index - mean));
        }
        return index;
    }

    private double mean(int action) {
        return (double) tallies.payoff(action, type) / (double) tallies.plays(action) / Money.UNIT + 0.5;
    }

    private static double divergence(double p, double q) {
        return (p == 0 ? 0 : p * StrictMath.log(p / q)) + (1 - p) * StrictMath.log((1 - p) / (1 - q));
    }
}
