package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import java.util.function.BiFunction;

/** Makes learners that follow {@link PhaseRules}, and declares those rules. */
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

    /** The same learners and baseline, for one that {@link Rules} cannot describe. */
    LearnerFactory undeclared() {
        PhasedFactory declared = this;
        return new LearnerFactory() {
            @Override
            public Learner create(Agent agent) {
                return declared.create(agent);
            }

            @Override
            public Learner createTextbook(Agent agent) {
                return declared.createTextbook(agent);
            }

            @Override
            public Baseline baseline(Game game) {
                return declared.baseline(game);
            }
        };
    }
}
