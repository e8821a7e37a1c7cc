package dev.rentbench.algorithms.internal.weights;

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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The no-swap-regret learner of Blum and Mansour, "From external to internal regret", with bandit feedback. It runs one
 * EXP3 instance, called an expert, for each action. The experts' probabilities form the rows of a Markov chain, and the
 * learner draws its action from that chain's stationary distribution.
 */
public final class SwapRegret implements TauLeapingLearner, SaveableLearner {
    private static final Parameter ETA = Parameter.derived("eta", "sqrt(2 ln K / T)", "the learning rate");

    public static final Definition<LearnerFactory> DEFINITION = new Definition<>(
            "swap-regret",
            "Blum and Mansour's no-swap-regret learner. Its time per period grows as the number of actions cubed.",
            List.of(ETA),
            entry -> {
                Optional<Double> eta = entry.find(ETA).map(LearningRates::read);
                return agent -> new SwapRegret(
                        agent, eta.orElse(Math.sqrt(2.0 * agent.game().actions()) * LearningRates.exp3(agent.game())));
            });

    /**
     * The least transition probability in the chain. It gives the chain a unique stationary distribution, and keeps the
     * arithmetic on the weights within the range of a double.
     */
    static final double LEAST_PROBABILITY = 1e-60;

    private final Agent agent;
    private final ExponentialWeights[] experts;
    private final double[][] chain;
    private final double[] probabilities;

    private SwapRegret(Agent agent, double eta) {
        this.agent = agent;
        int actions = agent.game().actions();
        experts = new ExponentialWeights[actions];
        Arrays.setAll(experts, expert -> new ExponentialWeights(actions, eta, 0));
        chain = new double[actions][actions];
        probabilities = new double[actions];
    }

    @Override
    public int act(long period) {
        for (int from = 0; from < chain.length; from++) {
            for (int to = 0; to < chain.length; to++) {
                chain[from][to] = Math.max(LEAST_PROBABILITY, experts[from].probability(to));
            }
        }
        MarkovChains.solveStationary(chain, probabilities);
        return Sampling.draw(probabilities, agent.random());
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        double loss = (double) Sampling.lossInMicros(agent.type(), won, paid);
        for (int expert = 0; expert < experts.length; expert++) {
            double advised = experts[expert].probability(action);
            if (advised > LEAST_PROBABILITY) {
                experts[expert].update(action, loss * probabilities[expert] * advised / probabilities[action]);
            }
        }
    }

    @Override
    public String stateName() {
        return "swap-regret";
    }

    /**
     * Saves the experts (one set of EXP3 weights per action) and the probabilities of playing each action. The
     * probabilities are needed if the learner is saved between choosing an action and observing its outcome, because
     * {@link #observe} weights the loss by them.
     */
    @Override
    public void save(StateWriter out) {
        for (ExponentialWeights expert : experts) {
            expert.save(out);
        }
        out.writeDoubles(probabilities);
    }

    @Override
    public void restore(StateReader in, int version) {
        for (ExponentialWeights expert : experts) {
            expert.restore(in);
        }
        in.readDoubles(probabilities, 0, 1);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new SwapRegretModel(experts, envelope);
    }
}
