package dev.rentbench.core;

import java.util.Optional;

/** A principal's strategy with its parameters set. It makes one principal per match, on any thread. */
@FunctionalInterface
public interface PrincipalFactory {
    /** Throws {@link BadInputException} if the strategy has no meaning in this game. */
    Principal create(Briefing briefing);

    /** A reason why the strategy, though playable, will not work as intended in this game. */
    default Optional<String> warning(Briefing briefing) {
        return Optional.empty();
    }
}
