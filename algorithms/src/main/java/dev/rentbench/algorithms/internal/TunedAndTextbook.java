package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import java.util.function.Function;

/** A tuned learner together with its textbook twin. */
public record TunedAndTextbook(Function<Agent, Learner> tuned, Function<Agent, Learner> textbook)
        implements LearnerFactory {
    @Override
    public Learner create(Agent agent) {
        return tuned.apply(agent);
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return textbook.apply(agent);
    }
}
