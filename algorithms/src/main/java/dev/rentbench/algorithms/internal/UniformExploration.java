package dev.rentbench.algorithms.internal;

import dev.rentbench.algorithms.internal.rules.Rules;
import dev.rentbench.algorithms.internal.textbook.TextbookUniformExploration;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.leap.Envelope;

/** UE, and with a trigger UE-T: explores every action equally, then keeps the best. */
public final class UniformExploration extends CyclicLearner {
    public static final Definition<LearnerFactory> PLAIN =
            Definition.of("ue", "Uniform exploration: round robin, then the best mean for ever.", factory(false));
    public static final Definition<LearnerFactory> TRIGGERED = Definition.of(
            "ue-t",
            "The paper's UE-T: as ue, but opts out for good if the chosen action's terms drift.",
            factory(true));

    private UniformExploration(Agent agent, Rules rules) {
        super(agent, rules);
    }

    private static LearnerFactory factory(boolean triggers) {
        return new PhasedFactory(
                Rules.uniformExploration(triggers), UniformExploration::new, TextbookUniformExploration::new);
    }

    @Override
    void endExploration(long period) {
        int best = tallies.richest(type);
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
            quietUntil = period + cyclesWithin(margin(still, 0, 0));
        }
    }

    @Override
    double margin(Envelope envelope, long ahead, long block) {
        return trigger.margin(cycle[0], tallies, envelope, ahead, block);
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
