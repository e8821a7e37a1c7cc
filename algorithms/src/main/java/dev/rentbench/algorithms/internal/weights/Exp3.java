package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.LearningRates;
import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.algorithms.internal.TunedAndTextbook;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.lanes.LaneGroup;
import dev.rentbench.core.spi.lanes.LaneLearner;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The EXP3 learner, which plays each action with a probability that falls exponentially with its estimated total loss.
 * This class also implements the variant that the paper's listing prints, which subtracts 1 from each loss estimate of
 * the played action and so can have linear regret.
 */
public final class Exp3 implements LaneLearner, TauLeapingLearner, SaveableLearner {
    private static final Parameter ETA = Parameter.derived("eta", "sqrt(ln K / (T K))", "the learning rate");

    public static final Definition<LearnerFactory> STANDARD =
            define("exp3", "Exponential weights for bandits; no regret against any principal.", false);
    public static final Definition<LearnerFactory> PRINTED =
            define("exp3-printed", "EXP3 as the paper's listing prints it, which is not no-regret.", true);

    private final long type;
    private final UniformRandomProvider random;
    final ExponentialWeights weights;

    private Exp3(Agent agent, double eta, boolean printed) {
        type = agent.type();
        random = agent.random();
        weights = new ExponentialWeights(agent.game().actions(), eta, printed ? eta : 0);
    }

    private static Definition<LearnerFactory> define(String name, String summary, boolean printed) {
        return new Definition<>(name, summary, List.of(ETA), entry -> {
            Optional<Double> given = entry.find(ETA).map(LearningRates::read);
            ToDoubleFunction<Game> eta = game -> given.orElseGet(() -> LearningRates.exp3(game));
            return new TunedAndTextbook(
                    agent -> new Exp3(agent, eta.applyAsDouble(agent.game()), printed),
                    agent -> new TextbookExp3(agent, eta.applyAsDouble(agent.game()), printed));
        });
    }

    @Override
    public int act(long period) {
        return weights.choose(random.nextLong());
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        weights.update(action, (double) Sampling.lossInMicros(type, won, paid));
    }

    @Override
    public String stateName() {
        return "exp3";
    }

    @Override
    public void save(StateWriter out) {
        weights.save(out);
    }

    @Override
    public void restore(StateReader in, int version) {
        weights.restore(in);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new Exp3Model(weights, envelope);
    }

    @Override
    public LaneGroup sideBySide(List<Learner> learners, List<long[]> streams) {
        return new WeightLanes(
                type, learners.stream().map(learner -> ((Exp3) learner).weights).toList(), streams);
    }
}
