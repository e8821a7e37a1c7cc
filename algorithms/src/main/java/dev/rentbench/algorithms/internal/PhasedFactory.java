package dev.rentbench.algorithms.internal;

import dev.rentbench.algorithms.internal.rules.Rules;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import java.util.function.BiFunction;

/** Makes learners that follow {@link Rules}, and declares their first phase. */
record PhasedFactory(
        Rules.Family family, BiFunction<Agent, Rules, Learner> tuned, BiFunction<Agent, Rules, Learner> textbook)
        implements LearnerFactory, Rules.Declared {
    @Override
    public Learner create(Agent agent) {
        return tuned.apply(agent, rules(agent.game(), agent.type()));
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return textbook.apply(agent, rules(agent.game(), agent.type()));
    }

    @Override
    public Baseline baseline(Game game) {
        // The first phase is the same for every type.
        Rules rules = rules(game, 0);
        return new Baseline(
                rules.baselinePeriods(game),
                rules.drift().map(drift -> drift.radius(false)).orElse(0.0));
    }

    @Override
    public Rules rules(Game game, long type) {
        return family.of(game, type);
    }
}
