package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;

/**
 * Uniform exploration: plays every action equally often, and then keeps to the one with the best mean payoff. With a
 * drift trigger added, it is the paper's UE-T.
 */
public final class UniformExploration extends TwoPhaseLearner {
    public static final Definition<LearnerFactory> PLAIN =
            Definition.of("ue", "Uniform exploration: tries all actions equally, then keeps the best.", factory(false));
    public static final Definition<LearnerFactory> TRIGGERED = Definition.of(
            "ue-t",
            "The paper's UE-T: as ue, but opts out for good if the chosen action's terms drift.",
            factory(true));

    private UniformExploration(Agent agent, PhaseRules rules) {
        super(agent, rules);
    }

    private static LearnerFactory factory(boolean triggers) {
        PhaseRules.ByGame rules = (game, type) -> PhaseRules.uniformExploration(game, triggers);
        return new PhasedFactory(rules, UniformExploration::new, TextbookUniformExploration::new);
    }

    @Override
    void endExploration(long period) {
        int best = PhaseRules.bestAction(tallies, type);
        for (int action = 0; action < length; action++) {
            if (action != best) {
                eliminatedAt[action] = period;
            }
        }
        commitTo(best);
        // The drift test compares the means of the exploration that has just ended with those of the later plays alone,
        // so the tallies start again from zero.
        tallies.clear();
    }

    @Override
    void review(long period, int action) {
        if (!optOutIf(trigger.test(action, tallies, period))) {
            quietUntil = period + cyclesWithin(margin(motionless, 0, 0));
        }
    }

    @Override
    double margin(Envelope envelope, long ahead, long block) {
        return trigger.margin(cycle[0], tallies, envelope, ahead, block);
    }

    @Override
    public String stateName() {
        return "uniform-exploration";
    }

    @Override
    public Learner textbookTwin() {
        TextbookUniformExploration twin = new TextbookUniformExploration(agent, rules);
        if (exploring) {
            twin.restore(tallies, new Tallies(tallies.actions()), 0, optOut());
        } else {
            twin.restore(trigger.baseline, tallies, cycle[0], optOut());
        }
        return twin;
    }
}
