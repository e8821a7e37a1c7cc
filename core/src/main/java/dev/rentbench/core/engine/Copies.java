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

/** All that a principal may have of the agent's algorithm. */
final class Copies implements LearnerCopies {
    private final LearnerFactory learner;
    private final Game game;

    Copies(LearnerFactory learner, Game game) {
        this.learner = learner;
        this.game = game;
    }

    @Override
    public Learner create(long type, UniformRandomProvider random) {
        return learner.createTextbook(new Agent(game, type, random));
    }

    @Override
    public Optional<Rules> rules(long type) {
        return learner instanceof DeclaresRules declared ? Optional.of(declared.rules(game, type)) : Optional.empty();
    }
}
