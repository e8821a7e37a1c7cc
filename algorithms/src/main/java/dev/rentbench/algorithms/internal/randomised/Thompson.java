package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;
import java.util.Arrays;

/**
 * Thompson sampling: draws a value from each action's Beta posterior, and plays the action with the highest draw. A
 * reward r between 0 and 1 is counted as a success with probability r, as in Agrawal and Goyal, "Analysis of Thompson
 * sampling for the multi-armed bandit problem".
 */
public final class Thompson implements TauLeapingLearner, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION =
            Definition.of("thompson", "Thompson sampling with a Beta posterior for each action.", Thompson::new);

    final Agent agent;
    final long[] successes;
    final long[] failures;
    private final BetaSampler[] posteriors;

    private Thompson(Agent agent) {
        this.agent = agent;
        successes = new long[agent.game().actions()];
        failures = new long[successes.length];
        posteriors = new BetaSampler[successes.length];
        Arrays.setAll(posteriors, action -> new BetaSampler(agent.random()));
    }

    @Override
    public int act(long period) {
        int best = 0;
        double highest = -1;
        for (int action = 0; action < posteriors.length; action++) {
            double sample = posteriors[action].sample();
            if (sample > highest) {
                best = action;
                highest = sample;
            }
        }
        return best;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        (agent.random().nextDouble() < Sampling.loss(agent.type(), won, paid) ? failures : successes)[action]++;
        refreshPosterior(action);
    }

    @Override
    public String stateName() {
        return "thompson";
    }

    @Override
    public void save(StateWriter out) {
        out.writeLongs(successes);
        out.writeLongs(failures);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readLongs(successes, 0, Game.MAX_HORIZON);
        in.readLongs(failures, 0, Game.MAX_HORIZON);
        for (int action = 0; action < posteriors.length; action++) {
            refreshPosterior(action);
        }
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        return new ThompsonModel(this, envelope);
    }

    void refreshPosterior(int action) {
        posteriors[action].setShapes((double) successes[action] + 1, (double) failures[action] + 1);
    }
}
