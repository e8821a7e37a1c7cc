package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.Arrays;
import java.util.List;

/**
 * The EXP3.S learner of Auer, Cesa-Bianchi, Freund and Schapire, "The nonstochastic multiarmed bandit problem". It adds
 * a little weight to every action in every period, so that it can follow a best action that changes.
 */
public final class Exp3S implements TauLeapingLearner, SaveableLearner {
    private static final Parameter SWITCHES =
            Parameter.defaulted("switches", "1", "how often the best action is expected to change");

    public static final Definition<LearnerFactory> DEFINITION = new Definition<>(
            "exp3-s",
            "EXP3 with weight sharing, which tracks a best action that changes.",
            List.of(SWITCHES),
            entry -> {
                long switches = entry.get(SWITCHES).whole(0, Game.MAX_HORIZON);
                return agent -> new Exp3S(agent, switches + 1);
            });

    private final Agent agent;
    final double gamma;

    /** The amount that is added to every action's weight in every period. */
    final double shared;

    /** Each action's weight. The weights are normalised to sum to 1 after every update. */
    final double[] weights;

    private final double[] probabilities;

    private Exp3S(Agent agent, long segments) {
        this.agent = agent;
        int actions = agent.game().actions();
        double horizon = (double) agent.game().horizon();
        double logTerm = (double) segments * StrictMath.log(actions * horizon) + Math.E;
        gamma = Math.min(1, Math.sqrt(actions * logTerm / ((Math.E - 1) * horizon)));
        shared = Math.E / (horizon * actions);
        weights = Sampling.uniform(actions);
        probabilities = Sampling.uniform(actions);
    }

    @Override
    public int act(long period) {
        return Sampling.draw(probabilities, agent.random());
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        double reward = 1 - Sampling.loss(agent.type(), won, paid);
        weights[action] *= StrictMath.exp(gamma * reward / (probabilities[action] * weights.length));
        double total = 0;
        for (int a = 0; a < weights.length; a++) {
            weights[a] += shared;
            total += weights[a];
        }
        for (int a = 0; a < weights.length; a++) {
            weights[a] /= total;
            probabilities[a] = probability(a);
        }
    }

    @Override
    public String stateName() {
        return "exp3-s";
    }

    /**
     * Saves the weights and the probabilities. The probabilities are not recomputed on restoring, because before the
     * first update they can differ in their last bit from those that the weights give.
     */
    @Override
    public void save(StateWriter out) {
        out.writeDoubles(weights);
        out.writeDoubles(probabilities);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readDoubles(weights, 0, 1);
        in.readDoubles(probabilities, 0, 1);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new Exp3SModel(this, envelope);
    }

    double probability(int action) {
        return (1 - gamma) * weights[action] + gamma / weights.length;
    }

    /** Recomputes the probabilities from the weights. Call it after changing the weights from outside this class. */
    void refreshProbabilities() {
        Arrays.setAll(probabilities, this::probability);
    }
}
