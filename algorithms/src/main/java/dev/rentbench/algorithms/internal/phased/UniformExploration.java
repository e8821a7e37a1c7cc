package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;

/** UE, and with a trigger UE-T: explores every action equally, then keeps the best. */
public final class UniformExploration extends TwoPhaseLearner {
    public static final Definition<LearnerFactory> PLAIN =
            Definition.of("ue", "Uniform exploration: round robin, then the best mean for ever.", factory(false));
    public static final Definition<LearnerFactory> TRIGGERED = Definition.of(
            "ue-t",
            "The paper's UE-T: as ue, but opts out for good if the chosen action's terms drift.",
            factory(true));

    private UniformExploration(Agent agent, PhaseRules rules) {
        super(agent, rules);
    }

    private static LearnerFactory factory(boolean triggers) {
        return new PhasedFactory(
                PhaseRules.uniformExploration(triggers), UniformExploration::new, TextbookUniformExploration::new);
    }

    @Override
    void endExploration(long period) {
        int best = PhaseRules.bestAction(tallies, type);
        for (int action = 0; action < length; action++) {
            if (action != best) {
                noteElimination(action, period);
            }
        }
        settleOn(best);
        // The test compares the baseline with the second phase alone.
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
        twin.restore(
                exploring ? tallies : trigger.baseline(),
                exploring ? new Tallies(tallies.actions()) : tallies,
                exploring ? 0 : cycle[0],
                optOut());
        return twin;
    }
}
