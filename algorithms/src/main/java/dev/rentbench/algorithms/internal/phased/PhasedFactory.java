package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.TunedAndTextbook;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import java.util.function.BiFunction;

/** Creates the tuned and textbook forms of a learner that follows {@link PhaseRules}, and tells audits its rules. */
record PhasedFactory(
        PhaseRules.ByGame byGame,
        BiFunction<Agent, PhaseRules, Learner> tuned,
        BiFunction<Agent, PhaseRules, Learner> textbook)
        implements DeclaresRules {
    @Override
    public Learner create(Agent agent) {
        return tuned.apply(agent, byGame.of(agent.game(), agent.type()));
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return textbook.apply(agent, byGame.of(agent.game(), agent.type()));
    }

    @Override
    public Rules rules(Game game, long type) {
        return byGame.of(game, type).declared();
    }

    /**
     * Returns a factory of the same learners that does not declare their rules. It is for a learner that {@link Rules}
     * cannot describe, because a search for attacks on it would trust the declared rules and draw wrong conclusions.
     */
    LearnerFactory undeclared() {
        return new TunedAndTextbook(this::create, this::createTextbook, this::baseline);
    }
}
