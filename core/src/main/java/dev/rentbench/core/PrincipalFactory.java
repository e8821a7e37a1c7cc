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
     * Makes the principal (the seller) for one match. Throws {@link BadInputException} if this selling strategy cannot
     * be played in the game that the briefing describes.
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
     * Returns whether the terms that the seller offers may depend on the learner. Return false only if it offers the
     * same terms whichever learner it faces and whatever that learner plays.
     *
     * <p>If false, a run ranks learners by their mean payoff and compares them with the best fixed action. If true, it
     * reports how much of their rent they lose. The rent is the payoff that a buyer keeps when the seller must set its
     * price once, without knowing what a win is worth to that buyer.
     *
     * @since release 3
     */
    default boolean adapts() {
        return true;
    }
}
