package dev.rentbench.principals.internal.limits;

import dev.rentbench.core.Money;
import org.jspecify.annotations.Nullable;

/**
 * Sells to one type for the rest of the match, so that its accounts reach their limits in the last period. It gives the
 * free wins first, because they keep a learner buying at the higher prices that follow. It then spreads the remaining
 * payments and wins evenly, and works them out again at each review to make up for the learner's opt-outs.
 */
final class Sale {
    private final TypePlan type;
    private final TrackedAccounts accounts;
    private final long length;

    // These two are counted from the end of the baseline.
    private final long pauseEnd;
    private final long giftEnd;

    /** The wins that follow the current losses, if the review that planned both has not ended. */
    private @Nullable Stretch pendingWins;

    Sale(TypePlan type, TrackedAccounts accounts, Totals now, boolean hasRestarted) {
        this.type = type;
        this.accounts = accounts;
        Totals goal = accounts.goal(now);
        length = goal.periods();
        // A restart makes the inner learner forget the gift. If the goal cannot be reached without a restart, the sale
        // opens with a pause that brings it on before the gift, provided that the wins can spare those periods.
        long pause =
                !hasRestarted && type.floor() > 1 && accounts.mayRestart(goal) ? accounts.periodsUntilRestart(now) : 0;
        long losses = length - now.periods() - (goal.won() - now.won());
        pauseEnd = now.periods() + (pause <= losses ? pause : 0);
        giftEnd = pauseEnd - now.periods() + type.gift();
    }

    /** Returns what to offer next, for at most {@code review} periods. */
    Stretch next(Totals now, long review) {
        if (now.periods() < pauseEnd) {
            return new Stretch(pauseEnd - now.periods(), false, 0);
        }
        if (now.periods() < giftEnd) {
            return Stretch.free(Math.min(review, giftEnd - now.periods()));
        }
        Stretch wins = pendingWins;
        pendingWins = null;
        return withinLimits(withinPrice(wins != null ? wins : startReview(now, review), now), now);
    }

    /**
     * Divides a review into losses followed by wins. Payments fall on the wins as far as the highest price allows, so
     * that a loss is usually no worse than opting out and does not drive the learner away.
     */
    private Stretch startReview(Totals now, long review) {
        Totals goal = accounts.goal(now);
        long left = length - now.periods();
        long winsLeft = goal.won() - now.won();
        long unpaid = goal.paid() - now.paid();
        long losses = Math.round((double) review * (double) (left - winsLeft) / (double) left);
        if (winsLeft == left) {
            return catchingUp(goal, unpaid, left, review);
        }
        Stretch wins = new Stretch(review - losses, true, Math.min(Money.MAX_PRICE, unpaid / Math.max(1, winsLeft)));
        if (losses == 0) {
            return wins;
        }
        pendingWins = wins.periods() > 0 ? wins : null;
        return new Stretch(losses, false, Math.max(0, unpaid - Money.MAX_PRICE * winsLeft) / (left - winsLeft));
    }

    /**
     * Prices a review in which every period must win. A learner opts out most at the end, when its surplus is least and
     * there is no time left to make up for it, so it can pay to collect the arrears early.
     */
    private Stretch catchingUp(Totals goal, long unpaid, long left, long review) {
        double even = (double) unpaid / (double) left;
        double arrears = Math.max(0, even - (double) goal.paid() / (double) length);
        double price = Math.min(Money.MAX_PRICE, even + (type.catchUp() - 1) * arrears);
        return new Stretch(Math.max(1, Math.min(review, (long) ((double) left / type.catchUp()))), true, (long) price);
    }

    /** Holds a stretch that begins before the take-back to the plan's price, and ends it where the take-back begins. */
    private Stretch withinPrice(Stretch wanted, Totals now) {
        long untilTakeBack = length - type.takeBack() - now.periods();
        return untilTakeBack > 0 && wanted.price() > type.price()
                ? new Stretch(Math.min(wanted.periods(), untilTakeBack), wanted.win(), type.price())
                : wanted;
    }

    /** Ends a stretch before it can overdraw an account. If not one period is safe, the stretch is made free. */
    private Stretch withinLimits(Stretch wanted, Totals now) {
        long safe = accounts.safePeriods(now, wanted.win(), wanted.price(), wanted.periods());
        return safe > 0
                ? new Stretch(safe, wanted.win(), wanted.price())
                : new Stretch(wanted.periods(), wanted.win(), 0);
    }
}
