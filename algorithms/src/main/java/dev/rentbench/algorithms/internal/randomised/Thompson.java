package dev.rentbench.algorithms.internal.randomised;

import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * Thompson sampling for bounded rewards, after Agrawal and Goyal, "Analysis of Thompson sampling for the multi-armed
 * bandit problem": a reward r counts as a success with probability r.
 */
public final class Thompson implements Learner {
    public static final Definition<LearnerFactory> DEFINITION =
            Definition.of("thompson", "Thompson sampling with a Beta posterior for each action.", Thompson::new);

    private final Agent agent;
    private final long[] successes;
    private final long[] failures;
    private final ContinuousSampler[] posteriors;

    private Thompson(Agent agent) {
        this.agent = agent;
        successes = new long[agent.game().actions()];
        failures = new long[successes.length];
        posteriors = new ContinuousSampler[successes.length];
        Arrays.fill(posteriors, ChengBetaSampler.of(agent.random(), 1, 1));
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
        posteriors[action] = ChengBetaSampler.of(agent.random(), successes[action] + 1.0, failures[action] + 1.0);
    }
}
