package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import java.util.List;
import java.util.Optional;

/**
 * A learner that hands most periods to another, and plays the rest itself. It leaps in whatever way the inner learner does,
 * for as long as it is sure not to step in.
 */
public interface WrappingLearner extends Learner {
    /**
     * The learner that is in charge, in a game of its own.
     *
     * @param actions the match's action for each of the inner game's, from action 0
     * @param played the periods that it has played
     * @param lastAction its latest, in its own game, or {@link Game#NO_ACTION}
     */
    record Inner(Learner learner, Game game, List<Integer> actions, long played, int lastAction) {}

    /** Any learner of the inner algorithm. It shows which engines serve the match, and is never played. */
    Learner sample();

    /** Empty while it plays periods of its own. */
    Optional<Inner> inner();

    /**
     * How many periods, up to {@code most}, it is sure to hand to the inner learner, whichever actions that plays.
     *
     * @param envelope of the match's menu
     */
    long periodsHandedOver(Envelope envelope, long most);

    /**
     * Hears of a block that the inner learner has played.
     *
     * @param block by the match's actions
     * @param innerLastAction in the inner game
     */
    void observeInnerBlock(long lastPeriod, Tallies block, int innerLastAction);

    /** Plays blocks of its own periods while this menu holds, as a {@link LeapingLearner#leaper} does. */
    BlockPlayer ownLeaper(Menu menu, MatchView match);
}
