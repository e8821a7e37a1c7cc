package dev.rentbench.core.engine;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.LearnerCopies;
import dev.rentbench.core.spi.Rules;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Lets a principal create its own learners of the agent's algorithm. It holds only the algorithm and the game, so the
 * principal cannot reach the agent's type, state or random generator through it.
 */
record Copies(LearnerFactory learner, Game game) implements LearnerCopies {
    @Override
    public Learner create(long type, UniformRandomProvider random) {
        return learner.createTextbook(new Agent(game, type, random));
    }

    @Override
    public Optional<Rules> rules(long type) {
        return learner instanceof DeclaresRules declared ? Optional.of(declared.rules(game, type)) : Optional.empty();
    }
}
