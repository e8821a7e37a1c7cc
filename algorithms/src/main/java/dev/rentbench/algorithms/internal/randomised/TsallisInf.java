package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * The Tsallis-INF learner of Zimmert and Seldin, "Tsallis-INF: an optimal algorithm for stochastic and adversarial
 * bandits", with α = 1/2, importance-weighted losses and a learning rate of η = 2/√t in period t.
 */
public final class TsallisInf implements TauLeapingLearner, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION = Definition.of(
            "tsallis-inf",
            "Mirror descent with Tsallis entropy; near-optimal regret against stationary and adaptive principals.",
            TsallisInf::new);

    /** Newton's method in {@link #solve} stops once the probabilities sum to no more than 1 plus this tolerance. */
    private static final double TOLERANCE = 1e-10;

    private final Agent agent;

    /** Each action's importance-weighted estimate of its total loss so far. */
    final double[] losses;

    final double[] probabilities;

    private TsallisInf(Agent agent) {
        this.agent = agent;
        losses = new double[agent.game().actions()];
        probabilities = new double[losses.length];
    }

    @Override
    public int act(long period) {
        solve(period);
        return Sampling.draw(probabilities, agent.random());
    }

    /**
     * Computes the actions' probabilities for period t. An action with estimated total loss L has probability 1 /
     * (shift + (L − least L) / √t)². Newton's method raises the shift from 1 until the probabilities sum to 1.
     */
    void solve(long period) {
        double least = Double.POSITIVE_INFINITY;
        for (double loss : losses) {
            least = Math.min(least, loss);
        }
        double rate = 1 / Math.sqrt((double) period);
        for (double shift = 1, excess = 1; excess > TOLERANCE; ) {
            double total = 0;
            double slope = 0;
            for (int action = 0; action < losses.length; action++) {
                double root = 1 / (shift + (losses[action] - least) * rate);
                probabilities[action] = root * root;
                total += root * root;
                slope += 2 * root * root * root;
            }
            excess = total - 1;
            shift += excess / slope;
        }
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        losses[action] += Sampling.loss(agent.type(), won, paid) / probabilities[action];
    }

    @Override
    public String stateName() {
        return "tsallis-inf";
    }

    /**
     * Saves the losses and the probabilities. The probabilities are needed if the learner is saved between choosing an
     * action and observing its outcome, because {@link #observe} divides by the chosen action's probability.
     */
    @Override
    public void save(StateWriter out) {
        out.writeDoubles(losses);
        out.writeDoubles(probabilities);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readDoubles(losses, 0, Double.MAX_VALUE);
        in.readDoubles(probabilities, 0, 1);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new TsallisInfModel(this, envelope);
    }
}
