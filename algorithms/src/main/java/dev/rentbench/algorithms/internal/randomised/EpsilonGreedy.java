package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.LeaderImpacts;
import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The ε-greedy learner. It first plays each action once. After that it plays a uniformly random action with probability
 * ε, and otherwise the action with the best mean payoff.
 */
public final class EpsilonGreedy implements TauLeapingLearner, SaveableLearner {
    private static final Parameter EPSILON =
            Parameter.derived("epsilon", "cbrt(K ln t / t), at most 1", "the chance of exploring in period t");

    public static final Definition<LearnerFactory> DEFINITION = new Definition<>(
            "epsilon-greedy", "Plays the best action so far, or sometimes a random one.", List.of(EPSILON), entry -> {
                OptionalDouble epsilon = entry.find(EPSILON).stream()
                        .mapToDouble(Setting::probability)
                        .findFirst();
                return agent -> new EpsilonGreedy(agent, epsilon);
            });

    /** An upper bound on the logarithm of any period number, since the longest horizon is 1e13 and ln 1e13 ≈ 29.9. */
    private static final double MOST_LOG_PERIOD = 30;

    private final Agent agent;
    private final OptionalDouble epsilon;
    private final Tallies tallies;
    private final double[] means;

    private EpsilonGreedy(Agent agent, OptionalDouble epsilon) {
        this.agent = agent;
        this.epsilon = epsilon;
        tallies = new Tallies(agent.game().actions());
        means = new double[tallies.actions()];
    }

    @Override
    public int act(long period) {
        if (period <= means.length) {
            return (int) (period % means.length);
        }
        if (explores(agent.random().nextDouble(), (double) period)) {
            return agent.random().nextInt(means.length);
        }
        return leader();
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
        refreshMean(action);
    }

    @Override
    public String stateName() {
        return "epsilon-greedy";
    }

    @Override
    public void save(StateWriter out) {
        out.writeTallies(tallies);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readTallies(tallies);
        refreshMeans();
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new Model();
    }

    private int leader() {
        int best = 0;
        for (int action = 1; action < means.length; action++) {
            best = means[action] > means[best] ? action : best;
        }
        return best;
    }

    private void refreshMean(int action) {
        means[action] = (double) tallies.payoff(action, agent.type()) / (double) tallies.plays(action);
    }

    private void refreshMeans() {
        for (int action = 0; action < means.length; action++) {
            if (tallies.plays(action) > 0) {
                refreshMean(action);
            }
        }
    }

    private boolean explores(double uniform, double period) {
        if (epsilon.isPresent()) {
            return uniform < epsilon.getAsDouble();
        }
        // The test is uniform < cbrt(K ln t / t), for K actions in period t. Cubing both sides avoids the cube root,
        // and comparing with an upper bound on ln t first avoids the logarithm in most periods.
        double needed = uniform * uniform * uniform * period / means.length;
        return needed < MOST_LOG_PERIOD && needed < StrictMath.log(period);
    }

    /**
     * Describes ε-greedy to the tau-leap engine, which draws a block of periods at once. The blocks are so short that ε
     * hardly changes within one, so the model reports no trend in the probabilities.
     */
    private final class Model implements TauModel {
        private final LeaderImpacts impacts = new LeaderImpacts(tallies);

        @Override
        public void forecast(long played, Outlook outlook) {
            double period = (double) (played + 1);
            boolean opening = period <= means.length;
            double decaying = PortableMath.exp(PortableMath.log(means.length * PortableMath.log(period) / period) / 3);
            double exploring = opening ? 0 : epsilon.orElse(Math.min(1, decaying));
            int leader = opening ? (int) period % means.length : leader();
            for (int action = 0; action < means.length; action++) {
                double probability = exploring / means.length + (action == leader ? 1 - exploring : 0);
                outlook.setChance(action, probability, impacts.of(action, outlook.tolerance()));
            }
        }

        @Override
        public void update(long lastPeriod, DrawnBlock block) {
            impacts.add(block);
            refreshMeans();
        }
    }
}
