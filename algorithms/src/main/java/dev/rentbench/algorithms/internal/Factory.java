package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import java.util.function.Function;

/** A tuned learner together with its textbook twin. */
record Factory(Function<Agent, Learner> tuned, Function<Agent, Learner> textbook, Function<Game, Baseline> firstPhase)
        implements LearnerFactory {
    Factory(Function<Agent, Learner> tuned, Function<Agent, Learner> textbook) {
        this(tuned, textbook, game -> Baseline.NONE);
    }

    @Override
    public Learner create(Agent agent) {
        return tuned.apply(agent);
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return textbook.apply(agent);
    }

    @Override
    public Baseline baseline(Game game) {
        return firstPhase.apply(game);
    }
}
