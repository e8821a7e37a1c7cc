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
 * The KL-UCB learner of Garivier and Cappé, "The KL-UCB algorithm for bounded stochastic bandits and beyond", with
 * their c = 0. In period t, the index of an action with n plays is the greatest q for which n·kl(mean, q) ≤ ln t, where
 * kl is the Kullback-Leibler divergence. The learner plays the leader, the action with the highest index.
 *
 * <p>Solving for indices is slow. So the learner keeps an upper bound on the other actions' indices, and solves nothing
 * while a cheap test shows that the leader is above that bound.
 */
public final class KlUcb implements TauLeapingLearner, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION =
            Definition.of("kl-ucb", "UCB with Kullback-Leibler intervals.", KlUcb::new);

    /** Newton's method stops when its step is no larger than this, which is a millionth of a micro. */
    private static final double TOLERANCE = 1e-12;

    /** An upper bound on the entropy of any coin toss, in nats. A fair coin has the most, ln 2 ≈ 0.693. */
    private static final double MOST_ENTROPY = 0.7;

    /**
     * A safety margin for the bound on the other actions' indices. It is far larger than the error of a solved index,
     * so using the bound never gives another action than solving would.
     */
    private static final double SAFETY = 1e-8;

    /**
     * A relative safety margin for the slope of the bound on the other actions' indices. It is larger than {@link
     * #SAFETY} because the slope is divided by a small difference, which magnifies errors.
     */
    private static final double SLOPE_SAFETY = 1e-3;

    private static final int MOST_BOUND_DELAY = 256;

    private final long type;
    private final Tallies tallies;
    private int leader;

    // From period `boundedAt` on, no index except the leader's exceeds a line that starts at `rivalBound` and rises by
    // `rivalRise` per period. `leastLogPeriod` is a lower bound on ln t over the same periods.
    private long boundedAt;
    private double rivalBound = Double.POSITIVE_INFINITY;
    private double rivalRise;
    private double leastLogPeriod;

    /**
     * How many periods running one action must lead before the other actions' indices are bounded. Computing a bound is
     * wasted work while the leader keeps changing, so this delay doubles whenever a bound saved little.
     */
    private int boundDelay = 1;

    private int periodsLed;
    private long solvesSkipped;

    private KlUcb(Agent agent) {
        type = agent.type();
        tallies = new Tallies(agent.game().actions());
    }

    @Override
    public int act(long period) {
        if (period <= tallies.actions()) {
            return (int) (period % tallies.actions());
        }
        if (leaderIsAbove(rivalBound + rivalRise * (double) (period - boundedAt))) {
            solvesSkipped++;
            return leader;
        }
        int before = leader;
        double logPeriod = StrictMath.log((double) period);
        findLeader(logPeriod);
        forgetBound();
        periodsLed = leader == before ? periodsLed + 1 : 0;
        if (periodsLed >= boundDelay) {
            boundRivals(period, logPeriod);
        }
        return leader;
    }

    /**
     * Sets {@link #leader} to the action with the highest index (upper confidence bound). Solving for an index is slow,
     * so it does so only for the old leader and for an action that takes the lead. Computing one divergence is enough
     * to tell whether an action's index is above the leader's.
     */
    private void findLeader(double logPeriod) {
        double highest = index(leader, logPeriod);
        for (int action = 0; action < tallies.actions(); action++) {
            double mean = mean(action);
            if (tallies.plays(action) == tallies.plays(leader) && mean == mean(leader)) {
                leader = Math.min(leader, action);
            } else if (mean >= highest || (double) tallies.plays(action) * divergence(mean, highest) < logPeriod) {
                leader = action;
                highest = index(action, logPeriod);
            }
        }
    }

    /**
     * Computes a straight line over time that stays above the index (upper confidence bound) of every action but the
     * leader, for as long as those actions are not played. An unplayed action's index is a concave function of the
     * period, so it stays below its tangent.
     */
    private void boundRivals(long period, double logPeriod) {
        boundDelay = solvesSkipped >= tallies.actions() ? 1 : Math.min(2 * boundDelay, MOST_BOUND_DELAY);
        solvesSkipped = 0;
        periodsLed = 0;
        boundedAt = period;
        leastLogPeriod = logPeriod * (1 - SAFETY);
        rivalBound = 0;
        rivalRise = 0;
        for (int action = 0; action < tallies.actions(); action++) {
            if (action != leader) {
                double index = index(action, logPeriod);
                double perLogPeriod = index * (1 - index) / ((index - mean(action)) * (double) tallies.plays(action));
                rivalBound = Math.max(rivalBound, index + SAFETY);
                rivalRise = Math.max(rivalRise, perLogPeriod * (1 + SLOPE_SAFETY) / (double) period);
            }
        }
    }

    /**
     * Returns true only if the leader's index (upper confidence bound) is certainly above the level, without computing
     * a logarithm. The Kullback-Leibler divergence kl(p, q) is the integral of (x − p) / v(x) from p to q, where v(x) =
     * x(1 − x). Because 1/v is convex, that integral is at most (q − p)²·(1/(6v(p)) + 1/(3v(q))), and the test uses
     * this bound in place of the divergence.
     */
    private boolean leaderIsAbove(double level) {
        if (!(level < 1)) {
            return false;
        }
        double mean = mean(leader);
        double gap = level - mean;
        double own = mean * (1 - mean);
        double atLevel = level * (1 - level);
        return gap <= 0
                || (double) tallies.plays(leader) * gap * gap * (atLevel + 2 * own)
                        < 6 * own * atLevel * leastLogPeriod;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
    }

    @Override
    public String stateName() {
        return "kl-ucb";
    }

    /**
     * Saves the tallies and the leader, the action that ranks first. The cached upper bound on the other actions'
     * scores affects only speed, so it is omitted.
     */
    @Override
    public void save(StateWriter out) {
        out.writeTallies(tallies);
        out.writeInt(leader);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readTallies(tallies);
        leader = in.readInt(0, tallies.actions() - 1);
        forgetBound();
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new KlUcbModel(this, tallies, envelope);
    }

    /**
     * Discards the cached bound on the indices (scores) of the actions other than the leader, which holds only while
     * they are not played. Call it after adding to the tallies from outside this class.
     */
    void forgetBound() {
        rivalBound = Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the action's index: the greatest q for which its plays times the Kullback-Leibler divergence kl(mean, q)
     * is at most {@code logPeriod}. Newton's method starts above the solution, and because the divergence is convex, it
     * descends to the solution without overshooting.
     */
    double index(int action, double logPeriod) {
        double mean = mean(action);
        double allowed = logPeriod / (double) tallies.plays(action);
        // Start from the lower of two upper bounds on the index. The first follows from Pinsker's inequality, and the
        // second from the entropy of the mean being at most ln 2.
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
