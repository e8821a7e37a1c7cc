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
     * Returns a player that draws the totals of a block of many periods at once. The leap engine uses it for as long as
     * the seller offers this menu. The totals must have the same probability distribution as if each period were played
     * singly.
     */
    BlockPlayer leaper(Menu menu, MatchView match);

    /**
     * Returns a player that plays a block of many periods in one call, but still draws each period's outcome. It speeds
     * up the step engine for as long as the seller offers this menu. By default there is none.
     *
     * <p>Its blocks must give exactly the results of single periods. So for each period, in order, it must take 64 bits
     * from {@link MatchView#random}, and turn them into the outcome that {@link Menu#outcome} would.
     */
    default Optional<BlockPlayer> stepper(Menu menu, MatchView match) {
        return Optional.empty();
    }
}
