package dev.rentbench.core;

import java.util.Optional;

/**
 * A principal's strategy with its parameters set. The factory makes a new principal for each match, and may be called
 * from several threads at once.
 *
 * @since release 1
 */
@FunctionalInterface
public interface PrincipalFactory {
    /**
     * Makes the principal for one match. Throws {@link BadInputException} if the strategy has no meaning in the
     * briefing's game.
     */
    Principal create(Briefing briefing);

    /**
     * Returns a warning for the user if the strategy can be played in the briefing's game but will not work as intended
     * there.
     */
    default Optional<String> warning(Briefing briefing) {
        return Optional.empty();
    }

    /**
     * Returns whether the principal's mechanisms may depend on the learner. Return false only if the principal offers
     * the same mechanisms whichever learner it faces and whatever that learner plays. A run then ranks learners by
     * their utility and compares them with the best fixed action, where it would otherwise report the rent they lose.
     *
     * @since release 3
     */
    default boolean adapts() {
        return true;
    }
}
