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
import dev.rentbench.core.config.Setting;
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

/** EXP3, and the variant that the paper's listing prints. */
public final class Exp3 implements LaneLearner, TauLeapingLearner, SaveableLearner {
    private static final Parameter ETA = Parameter.derived("eta", "sqrt(ln K / (T K))", "the learning rate");

    public static final Definition<LearnerFactory> STANDARD = new Definition<>(
            "exp3",
            "Exponential weights for bandits; no regret against any principal.",
            List.of(ETA),
            entry -> factory(entry, false));
    public static final Definition<LearnerFactory> PRINTED = new Definition<>(
            "exp3-printed",
            "EXP3 as the paper's listing prints it, which is not no-regret.",
            List.of(ETA),
            entry -> factory(entry, true));

    private final long type;
    private final UniformRandomProvider random;
    private final ExponentialWeights weights;

    private Exp3(Agent agent, double eta, boolean printed) {
        type = agent.type();
        random = agent.random();
        weights = new ExponentialWeights(agent.game().actions(), eta, printed ? eta : 0);
    }

    private static LearnerFactory factory(Setting entry, boolean printed) {
        Optional<Double> given = entry.find(ETA).map(LearningRates::read);
        ToDoubleFunction<Game> eta = game -> given.orElseGet(() -> LearningRates.exp3(game));
        return new TunedAndTextbook(
                agent -> new Exp3(agent, eta.applyAsDouble(agent.game()), printed),
                agent -> new TextbookExp3(agent, eta.applyAsDouble(agent.game()), printed));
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

    ExponentialWeights weights() {
        return weights;
    }
}
