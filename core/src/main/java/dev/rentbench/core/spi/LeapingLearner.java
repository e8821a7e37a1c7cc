package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import java.util.Optional;

/**
 * A learner that supplies its own method of playing many periods at once. Use it only for a learner that does not
 * repeat a cycle of actions, because a {@link CycleLearner} is much easier to write.
 *
 * <p>The {@link BlockPlayer}s that it returns see the whole menu, because they draw the outcomes. They must tell the
 * learner only the outcomes of the actions that it played.
 *
 * @since release 2
 */
public interface LeapingLearner extends Learner {
    /**
     * Returns the player that the leap engine uses for as long as the principal offers this menu. The totals of its
     * blocks must have the same probability distribution as if each period were played singly.
     */
    BlockPlayer leaper(Menu menu, MatchView match);

    /**
     * Returns a player that speeds up the step engine for as long as the principal offers this menu. By default there
     * is none.
     *
     * <p>Its blocks must give exactly the results of single periods. So for each period, in order, it must take 64 bits
     * from {@link MatchView#random}, and turn them into the outcome that {@link Menu#outcome} would.
     */
    default Optional<BlockPlayer> stepper(Menu menu, MatchView match) {
        return Optional.empty();
    }
}
