package dev.rentbench.core.engine;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;

/**
 * A match, short of its randomness.
 *
 * @param type the agent's θ in micros, which goes to the learner alone
 * @param briefing what goes to the principal
 */
public record Match(LearnerFactory learner, long type, PrincipalFactory principal, Briefing briefing) {
    public Game game() {
        return briefing.game();
    }
}
