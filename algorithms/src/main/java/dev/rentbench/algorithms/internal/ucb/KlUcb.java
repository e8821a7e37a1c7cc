package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * KL-UCB of Garivier and Cappé, "The KL-UCB algorithm for bounded stochastic bandits and beyond", with their c = 0: an
 * action's index is the greatest q with n·kl(mean, q) ≤ ln t.
 */
public final class KlUcb implements TauLeapingLearner, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION =
            Definition.of("kl-ucb", "UCB with Kullback-Leibler intervals.", KlUcb::new);

    /** Newton's method stops at a step this small, a millionth of a micro. */
    private static final double TOLERANCE = 1e-12;

    /** Just above ln 2, the entropy of a fair coin. */
    private static final double MOST_ENTROPY = 0.7;

    /** Far more than the error of a solved index, so that the bound decides only what solving would. */
    private static final double SAFETY = 1e-8;

    /** The same for the slope, which divides by a small difference. */
    private static final double SLOPE_SAFETY = 1e-3;

    private static final int MOST_PATIENCE = 256;

    private final long type;
    private final Tallies tallies;
    private int leader;

    // From period `boundedAt`, no rival's index is above a straight line, and the budget is at least `leastBudget`.
    private long boundedAt;
    private double rivalBound = Double.POSITIVE_INFINITY;
    private double rivalRise;
    private double leastBudget;

    /** Bounding the rivals is wasted while the lead keeps changing, so it waits for so many periods with one leader. */
    private int patience = 1;

    private int periodsLed;
    private long periodsSpared;

    private KlUcb(Agent agent) {
        type = agent.type();
        tallies = new Tallies(agent.game().actions());
    }

    @Override
    public int act(long period) {
        if (period <= tallies.actions()) {
            return (int) (period % tallies.actions());
        }
        if (leaderClears(rivalBound + rivalRise * (double) (period - boundedAt))) {
            periodsSpared++;
            return leader;
        }
        int before = leader;
        double budget = StrictMath.log((double) period);
        findLeader(budget);
        forgetBound();
        periodsLed = leader == before ? periodsLed + 1 : 0;
        if (periodsLed >= patience) {
            boundRivals(period, budget);
        }
        return leader;
    }

    /** Only a leader's index is solved for. One divergence tells whether another action's is higher. */
    private void findLeader(double budget) {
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
    }

    /** An index is concave in the budget, and the budget in the period, so a tangent stays above it. */
    private void boundRivals(long period, double budget) {
        patience = periodsSpared >= tallies.actions() ? 1 : Math.min(2 * patience, MOST_PATIENCE);
        periodsSpared = 0;
        periodsLed = 0;
        boundedAt = period;
        leastBudget = budget * (1 - SAFETY);
        rivalBound = 0;
        rivalRise = 0;
        for (int action = 0; action < tallies.actions(); action++) {
            if (action != leader) {
                double index = index(action, budget);
                double perBudget = index * (1 - index) / ((index - mean(action)) * (double) tallies.plays(action));
                rivalBound = Math.max(rivalBound, index + SAFETY);
                rivalRise = Math.max(rivalRise, perBudget * (1 + SLOPE_SAFETY) / (double) period);
            }
        }
    }

    /**
     * Whether the leader's index is surely above the level, without a logarithm. kl(p, q) integrates (x − p) / v(x)
     * from p to q, where v(x) = x(1 − x). As 1/v is convex, that is at most (q − p)²·(1/6v(p) + 1/3v(q)).
     */
    private boolean leaderClears(double level) {
        if (!(level < 1)) {
            return false;
        }
        double mean = mean(leader);
        double gap = level - mean;
        double own = mean * (1 - mean);
        double atLevel = level * (1 - level);
        return gap <= 0
                || (double) tallies.plays(leader) * gap * gap * (atLevel + 2 * own) < 6 * own * atLevel * leastBudget;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
    }

    @Override
    public String stateName() {
        return "kl-ucb";
    }

    /** The bound on the rivals only spares work, so it is left out. */
    @Override
    public void save(StateWriter out) {
        out.writeTallies(tallies);
        out.writeInt(leader);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readTallies(tallies);
        leader = in.readInt(0, tallies.actions() - 1);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new KlUcbModel(this, tallies, envelope);
    }

    /** After the tallies have been added to from outside. */
    void forgetBound() {
        rivalBound = Double.POSITIVE_INFINITY;
    }

    /** Newton's method from above the root, where convexity makes it fall without overshooting. */
    double index(int action, double budget) {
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

    double mean(int action) {
        return (double) tallies.payoff(action, type) / (double) tallies.plays(action) / Money.UNIT + 0.5;
    }

    private static double divergence(double p, double q) {
        return (p == 0 ? 0 : p * StrictMath.log(p / q)) + (1 - p) * StrictMath.log((1 - p) / (1 - q));
    }
}
