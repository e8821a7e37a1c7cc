package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import java.util.List;
import java.util.Optional;

/**
 * A learner that lets an inner learner choose the action in most periods, and chooses the action itself in the rest.
 * Implementing this lets the engine leap in whatever way the inner learner supports, for as long as the wrapper is sure
 * not to intervene.
 *
 * @since release 2
 */
public interface WrappingLearner extends Learner {
    /**
     * The inner learner that is choosing actions now. It plays a game of its own, which may have fewer actions and
     * periods than the real match.
     *
     * @param actions for each action of the inner game, starting with action 0, the action of the real match that it
     *     stands for
     * @param played the number of periods that the inner learner has played
     * @param lastAction the inner learner's latest action, numbered as in the inner game, or {@link Game#NO_ACTION} if
     *     it has not played yet
     */
    record Inner(Learner learner, Game game, List<Integer> actions, long played, int lastAction) {}

    /**
     * Returns any learner of the algorithm that this one wraps. The engine never plays it, and only looks at which
     * interfaces it implements, to choose a method of playing many periods at once.
     */
    Learner sample();

    /**
     * Returns the inner learner that will choose the next action, or empty while the wrapper chooses the actions
     * itself.
     */
    Optional<Inner> inner();

    /**
     * Returns how many of the next periods, up to {@code most}, this wrapper is sure to let the learner that it wraps
     * choose the action, whichever actions that learner plays in them.
     *
     * @param envelope bounds on how each action's totals of wins and payments can change under the seller's current
     *     terms, with actions numbered as in the real match
     */
    long periodsHandedOver(Envelope envelope, long most);

    /**
     * Tells this wrapper about a block of periods that the learner which it wraps has played. That learner has already
     * been updated. It plays an inner game, which may have only some of the real match's actions.
     *
     * @param lastPeriod the number of the block's last period in the real match
     * @param block the block's totals, with actions numbered as in the real match
     * @param innerLastAction the action of the block's last period, numbered as in the inner game
     */
    void observeInnerBlock(long lastPeriod, Tallies block, int innerLastAction);

    /**
     * Returns a player that draws the totals of many periods at once, for the periods in which this wrapper chooses the
     * actions itself. The engine uses it while this menu is offered and {@link #inner} is empty. It has the same
     * contract as a {@link LeapingLearner#leaper}.
     */
    BlockPlayer ownLeaper(Menu menu, MatchView match);
}
