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
 * Tsallis-INF of Zimmert and Seldin, "Tsallis-INF: an optimal algorithm for stochastic and adversarial bandits", with
 * α = 1/2, importance-weighted losses and η = 2/√t.
 */
public final class TsallisInf implements TauLeapingLearner, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION = Definition.of(
            "tsallis-inf",
            "Mirror descent with Tsallis entropy; near-optimal against any principal and stationary ones alike.",
            TsallisInf::new);

    /** How far above 1 the probabilities may sum. */
    private static final double TOLERANCE = 1e-10;

    private final Agent agent;

    /** Each action's estimated total loss, L. */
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
     * Probabilities are 1 / (shift + (L − least L) / √t)². Newton's method raises the shift from 1 until they sum to 1.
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

    /** The probabilities are for an outcome that is still to come. */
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
