package dev.rentbench.core.engine;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;

/**
 * Everything that defines a match except its {@link Seed}.
 *
 * @param type the agent's private value θ of a win, in micros; only the learner is told it
 * @param briefing what the principal is told
 * @since release 1
 */
public record Match(LearnerFactory learner, long type, PrincipalFactory principal, Briefing briefing) {
    public Game game() {
        return briefing.game();
    }
}
