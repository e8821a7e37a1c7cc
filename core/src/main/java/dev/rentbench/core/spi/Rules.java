package dev.rentbench.core.spi;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import java.util.Optional;

/**
 * All that a learner with a baseline decides by, in one game and for one type. Such a learner plays as follows.
 *
 * <ol>
 *   <li>The baseline is a round robin: action t mod K in period t. If it leaves out action 0, it goes 1, 2, ..., K − 1,
 *       and action 0 counts as played as often as the others.
 *   <li>Without {@code elimination} it then keeps to the action with the best mean payoff, the lowest of equals. With
 *       it, it passes over the active actions in ascending order. After each pass it drops those whose mean payoff over
 *       all their n plays trails the best by more than twice the radius at n.
 *   <li>With a {@code trigger}, it opts out for good after any later play that leaves that action's mean allocation or
 *       mean payment further from its baseline's than the radius at n. These means and n cover all of the action's
 *       plays if it eliminates, and otherwise those since the baseline.
 * </ol>
 *
 * @param baselinePlays of each action; 0 only for a learner that eliminates and has no trigger
 */
public record Rules(
        long baselinePlays, boolean exploresActionZero, Optional<Radius> elimination, Optional<Trigger> trigger) {
    /** A radius of {@code lasting + shrinking / √n} after n plays, in micros. A win counts as {@link Money#UNIT}. */
    public record Radius(double lasting, double shrinking) {
        public Radius {
            if (!(lasting >= 0 && shrinking >= 0 && Double.isFinite(lasting + shrinking))) {
                throw new BadInputException("a radius is finite and 0 or more, not " + lasting + " and " + shrinking);
            }
        }

        public double ofMean(long plays) {
            return lasting + shrinking / Math.sqrt((double) plays);
        }

        /** The radius times the plays. It is concave in them. */
        public double ofTotal(long plays) {
            return lasting * (double) plays + shrinking * Math.sqrt((double) plays);
        }
    }

    /** How far each of an action's two means may move from its baseline. */
    public record Trigger(Radius allocation, Radius payment) {}

    public Rules {
        long least = elimination.isPresent() && trigger.isEmpty() ? 0 : 1;
        if (baselinePlays < least || baselinePlays > Game.MAX_HORIZON) {
            throw new BadInputException(
                    "these rules need a baseline of " + least + " to 1e13 plays, not " + baselinePlays);
        }
    }

    public long baselinePeriods(Game game) {
        return baselinePlays * (game.actions() - (exploresActionZero ? 0 : 1));
    }
}
