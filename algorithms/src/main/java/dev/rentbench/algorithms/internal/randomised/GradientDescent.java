package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.LearningRates;
import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.List;
import java.util.Optional;

/**
 * Online gradient descent on the actions' probabilities, with importance-weighted losses as the gradient. After each
 * step it projects onto the distributions that give each of the K actions a probability of at least γ/K. With γ =
 * (K²/2T)^(1/3), its regret is at most 3γT.
 */
public final class GradientDescent implements TauLeapingLearner, SaveableLearner {
    private static final Parameter ETA =
            Parameter.derived("eta", "sqrt(2 gamma / T) / K, where gamma = cbrt(K^2 / 2T)", "the step size");

    public static final Definition<LearnerFactory> DEFINITION =
            new Definition<>("ogd", "Projected online gradient descent with bandit feedback.", List.of(ETA), entry -> {
                Optional<Double> eta = entry.find(ETA).map(LearningRates::read);
                return agent -> new GradientDescent(agent, eta);
            });

    private final Agent agent;
    private final double[] probabilities;
    private final double floor;
    private final double eta;

    private GradientDescent(Agent agent, Optional<Double> givenEta) {
        this.agent = agent;
        int actions = agent.game().actions();
        double horizon = (double) agent.game().horizon();
        double gamma = Math.min(1, StrictMath.cbrt(actions * actions / (2 * horizon)));
        probabilities = Sampling.uniform(actions);
        floor = gamma / actions;
        eta = givenEta.orElse(Math.sqrt(2 * gamma / horizon) / actions);
    }

    @Override
    public int act(long period) {
        return Sampling.draw(probabilities, agent.random());
    }

    /**
     * Takes a gradient step and projects it back onto the distributions in which every probability is at least {@link
     * #floor}. The step lowers only the played action's probability, so the projection gives what that action loses to
     * the other actions in equal parts.
     */
    @Override
    public void observe(long period, int action, int won, long paid) {
        int others = probabilities.length - 1;
        double step = eta * Sampling.loss(agent.type(), won, paid) / probabilities[action];
        double lost = Math.min(step * others / probabilities.length, probabilities[action] - floor);
        for (int a = 0; a < probabilities.length; a++) {
            probabilities[a] += a == action ? -lost : lost / others;
        }
    }

    @Override
    public String stateName() {
        return "ogd";
    }

    @Override
    public void save(StateWriter out) {
        out.writeDoubles(probabilities);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readDoubles(probabilities, 0, 1);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new GradientDescentModel(probabilities, floor, eta, envelope);
    }
}
