package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import java.util.Optional;

/**
 * A learner with its own way of playing many periods at once, for one that has no cycle. Most learners that can leap
 * are better written as a {@link CycleLearner}.
 *
 * <p>Its players see the whole menu, in order to draw outcomes. They must pass on to the learner only what its own
 * plays brought.
 */
public interface LeapingLearner extends Learner {
    /** Plays blocks for the leap engine while this menu holds. They must have the distribution that stepping gives. */
    BlockPlayer leaper(Menu menu, MatchView match);

    /**
     * Plays blocks for the step engine. It must take 64 bits from {@link MatchView#random} for each period, in order,
     * and give exactly the outcomes that {@link Menu#outcome} would. By default there is none.
     */
    default Optional<BlockPlayer> stepper(Menu menu, MatchView match) {
        return Optional.empty();
    }
}
