package dev.rentbench.core.spi;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import java.util.Optional;

/**
 * A complete description of how a learner with a baseline phase plays, in one game and for one type. With K actions,
 * such a learner plays as follows.
 *
 * <ol>
 *   <li>During the baseline it plays the actions in turn: action t mod K in period t. If it does not explore action 0,
 *       it repeats 1, 2, ..., K − 1 instead, and action 0 counts as played as often as the others.
 *   <li>Without {@code elimination}, it then keeps playing the action that had the best mean payoff, or the
 *       lowest-numbered one in a tie. With {@code elimination}, it makes passes over its remaining actions in ascending
 *       order, so that each has been played the same number of times n. After each pass it drops every action whose
 *       mean payoff over all n plays trails the best by more than twice the elimination radius at n.
 *   <li>With a {@code trigger}, after each play that follows the baseline it compares that action's mean allocation
 *       (share of wins) and mean payment with their baseline values. It opts out for good if either differs by more
 *       than the trigger's radius at n plays. If the learner eliminates, these means and n cover all of the action's
 *       plays. Otherwise they cover only its plays since the baseline.
 * </ol>
 *
 * @param baselinePlays how often the baseline plays each action; it may be 0 only for a learner that eliminates and has
 *     no trigger
 * @param exploresActionZero whether the baseline includes action 0, which opts out
 * @since release 2
 */
public record Rules(
        long baselinePlays, boolean exploresActionZero, Optional<Radius> elimination, Optional<Trigger> trigger) {
    /**
     * The half-width of a confidence interval for a mean over n plays: {@code lasting + shrinking / √n}, in micros. If
     * the mean is a share of wins, a win counts as {@link Money#UNIT} micros.
     */
    public record Radius(double lasting, double shrinking) {
        public Radius {
            if (!(lasting >= 0 && shrinking >= 0 && Double.isFinite(lasting + shrinking))) {
                throw new BadInputException("a radius is finite and 0 or more, not " + lasting + " and " + shrinking);
            }
        }

        /** Returns the radius for a mean over this many plays, in micros. */
        public double ofMean(long plays) {
            return lasting + shrinking / Math.sqrt((double) plays);
        }

        /**
         * Returns the radius for a total over this many plays, in micros, which is {@link #ofMean} times the plays. It
         * is a concave function of the plays.
         */
        public double ofTotal(long plays) {
            return lasting * (double) plays + shrinking * Math.sqrt((double) plays);
        }
    }

    /**
     * How far an action's share of wins and its mean payment may each move from the values measured in the learner's
     * opening phase, before the learner stops bidding for good.
     */
    public record Trigger(Radius allocation, Radius payment) {}

    public Rules {
        long least = elimination.isPresent() && trigger.isEmpty() ? 0 : 1;
        if (baselinePlays < least || baselinePlays > Game.MAX_HORIZON) {
            throw new BadInputException(
                    "these rules need a baseline of " + least + " to 1e13 plays, not " + baselinePlays);
        }
    }

    /** Returns the length in periods of the baseline, the opening phase in which the actions are played in turn. */
    public long baselinePeriods(Game game) {
        return baselinePlays * (game.actions() - (exploresActionZero ? 0 : 1));
    }
}
