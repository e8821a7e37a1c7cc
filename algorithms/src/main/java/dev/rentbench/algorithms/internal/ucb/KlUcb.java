package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * KL-UCB of Garivier and Cappé, "The KL-UCB algorithm for bounded stochastic bandits and beyond", with their c = 0: an
 * action's index is the greatest q with n·kl(mean, q) ≤ ln t.
 */
public final class KlUcb implements TauLeapingLearner {
    public static final Definition<LearnerFactory> DEFINITION =
            Definition.of("kl-ucb", "UCB with Kullback-Leibler intervals.", KlUcb::new);

    /** Newton's method stops at a step this small, a millionth of a micro. */
    private static final double TOLERANCE = 1e-12;

    /** Just above ln 2, the entropy of a fair coin. */
    private static final double MOST_ENTROPY = 0.7;

    /** Rivals are bounded for the next t / 2^this periods, in which their indices rise by a few parts in 100,000. */
    private static final int BOUND_SHIFT = 9;

    /** Far more than the error of a solved index, so that the bound decides only what solving would. */
    private static final double SAFETY = 1e-8;

    private static final int MOST_PATIENCE = 256;

    private final long type;
    private final Tallies tallies;
    private int leader;

    // Up to period `boundedUntil`, no rival's index is above `rivalBound` and the budget is at least `leastBudget`.
    private long boundedUntil;
    private double rivalBound;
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
        if (period <= boundedUntil && clearsRivalBound()) {
            periodsSpared++;
            return leader;
        }
        int before = leader;
        findLeader(StrictMath.log((double) period));
        boundedUntil = 0;
        periodsLed = leader == before ? periodsLed + 1 : 0;
        if (periodsLed >= patience) {
            boundRivals(period);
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

    private void boundRivals(long period) {
        patience = periodsSpared >= tallies.actions() ? 1 : Math.min(2 * patience, MOST_PATIENCE);
        periodsSpared = 0;
        periodsLed = 0;
        boundedUntil = period + 1 + (period >> BOUND_SHIFT);
        leastBudget = PortableMath.log((double) period) * (1 - SAFETY);
        double mostBudget = PortableMath.log((double) boundedUntil);
        rivalBound = 0;
        for (int action = 0; action < tallies.actions(); action++) {
            if (action != leader) {
                rivalBound = Math.max(rivalBound, index(action, mostBudget) + SAFETY);
            }
        }
    }

    /** Needs no logarithm: kl(p, q) is at most (q − p)² over twice the lesser of p(1 − p) and q(1 − q). */
    private boolean clearsRivalBound() {
        double mean = mean(leader);
        double gap = rivalBound - mean;
        double own = mean * (1 - mean);
        double atBound = rivalBound * (1 - rivalBound);
        return gap <= 0
                || (double) tallies.plays(leader) * gap * gap < 2 * (own < atBound ? own : atBound) * leastBudget;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new KlUcbModel(this, tallies, envelope);
    }

    /** After the tallies have been added to from outside. */
    void forgetBound() {
        boundedUntil = 0;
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
