package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;

/**
 * Tracks one action's totals after the baseline, and chooses the certain outcome that moves them towards an edge of the
 * {@link Band} that the learner's trigger allows. A price can be set to follow its edge exactly. A play can only win or
 * lose, so wins and losses come in alternating runs that keep the share of wins in a narrow corridor along its edge.
 */
final class SteeredAction {
    // The corridor's width is a share of the trigger's radius. If that is so narrow that it would need too many runs,
    // the width is a share of the variance of a win instead.
    private static final double CORRIDOR_OF_RADIUS = 1.0 / 300;
    private static final double CORRIDOR_OF_VARIANCE = 1.0 / 1000;

    /**
     * While the principal cannot predict how many plays an action will get, a run of wins or losses would near the
     * corridor's edge in ever shorter steps. So the run ends once it is within this share of the corridor's width from
     * the edge.
     */
    private static final double EARLY_TURN = 0.1;

    /**
     * The mean payment counts as being on its edge if a price of 0, or the highest price, would take it there within
     * this share of the plays so far.
     */
    private static final double AT_THE_EDGE = 1e-5;

    /** Says towards which edges of their bands the action's share of wins and mean payment are moved. */
    enum Aim {
        /** The most wins and the lowest payment. */
        ATTRACT,
        /** The most wins and the highest payment. */
        CHARGE,
        /** The fewest wins and the highest payment. */
        CHARGE_AND_SHADE
    }

    private final Band allocation;
    private final Band payment;
    private final double corridor;
    private long plays;
    private long won;
    private long paid;
    private boolean wins;
    private long price;

    SteeredAction(Rules rules, long baselineWins, long baselinePrice) {
        double share = (double) baselineWins / (double) Math.max(1, rules.baselinePlays());
        allocation = new Band(share * Money.UNIT, Band.allocationRadius(rules));
        payment = new Band((double) baselinePrice, Band.paymentRadius(rules));
        corridor = Math.max(
                CORRIDOR_OF_RADIUS * Math.min(Money.UNIT, allocation.radius().lasting()),
                CORRIDOR_OF_VARIANCE * share * (1 - share) * Money.UNIT);
        // A learner that drops actions gradually includes the plays of its opening phase in the means that it tests for
        // drift. A learner that commits to one action after that phase does not, so then the totals start at 0.
        if (rules.elimination().isPresent()) {
            plays = rules.baselinePlays();
            won = baselineWins;
            paid = baselinePrice * plays;
        }
    }

    long plays() {
        return plays;
    }

    double baselinePayoff(long type) {
        return (double) type * allocation.mean() / Money.UNIT - payment.mean();
    }

    Lottery offer() {
        return Lottery.sure(wins, price);
    }

    void record(long times) {
        plays += times;
        won += wins ? times : 0;
        paid += price * times;
    }

    /**
     * Returns the action's total payoff after {@code count} plays, in micros, to a buyer that values a win at {@code
     * type}. It extrapolates forwards or backwards from the current totals, as if every play in between had the current
     * outcome.
     */
    double payoffAt(long count, long type) {
        return (double) (type * won - paid) + (double) (count - plays) * (double) ((wins ? type : 0) - price);
    }

    /**
     * Chooses whether the action's next plays win or lose, and returns for how many plays, up to {@code most}, that
     * outcome keeps the share of wins inside its corridor. The corridor is a narrow range just inside the highest or
     * the lowest share, according to the aim, that the learner's drift test tolerates.
     */
    long chooseWins(Aim aim, long most, boolean turnEarly) {
        boolean high = aim != Aim.CHARGE_AND_SHADE;
        LongToDoubleFunction width = count -> Math.max(corridor * (double) count, Money.UNIT + 1);
        LongToDoubleFunction top = count -> high
                ? allocation.most(count)
                : Math.min(allocation.most(count), allocation.least(count) + width.applyAsDouble(count));
        LongToDoubleFunction bottom = count -> high
                ? Math.max(allocation.least(count), allocation.most(count) - width.applyAsDouble(count))
                : allocation.least(count);
        double early = turnEarly ? EARLY_TURN * (width.applyAsDouble(plays) - Money.UNIT) : 0;
        return run(top, bottom, early, most);
    }

    /**
     * Chooses whether the next plays win or lose when this is the learner's only remaining action, and returns for how
     * many plays that holds. No rival action is left to compete with, so the share of wins may take any value that the
     * learner's drift test tolerates, and ends the match at the lowest such value.
     */
    long chooseLastWins(long playsLeft) {
        long needed = (long) Math.ceil(allocation.least(plays + playsLeft) / Money.UNIT) - won;
        if (needed <= 0) {
            wins = false;
            return playsLeft;
        }
        long run = run(allocation::most, allocation::least, 0, playsLeft);
        return wins ? Math.min(run, needed) : run;
    }

    /**
     * Switches between winning and losing if one more play would take the total wins to within {@code early} of the
     * limit that they are heading for: {@code top} while winning, and {@code bottom} while losing. Returns how many
     * plays, from 1 to {@code most}, then stay within the limits. A win counts as {@link Money#UNIT} in these amounts.
     */
    private long run(LongToDoubleFunction top, LongToDoubleFunction bottom, double early, long most) {
        double total = (double) won * Money.UNIT;
        if (wins
                ? total + Money.UNIT > top.applyAsDouble(plays + 1) - early
                : total < bottom.applyAsDouble(plays + 1) + early) {
            wins = !wins;
        }
        LongPredicate allowed = wins
                ? more -> total + (double) more * Money.UNIT <= top.applyAsDouble(plays + more)
                : more -> total >= bottom.applyAsDouble(plays + more);
        return Math.max(1, Bisection.last(most, allowed));
    }

    /**
     * Returns how many of the next plays, up to {@code most}, can share one price. The target is the lowest or the
     * highest mean payment, according to the aim, that the learner's drift test tolerates. If the mean is still far
     * from that target, the price will be 0 or the highest price, and can hold only until the mean reaches it.
     */
    long playsAtOnePrice(Aim aim, long most) {
        long extreme = Bisection.last(
                most,
                aim == Aim.ATTRACT
                        ? more -> (double) paid >= payment.least(plays + more)
                        : more -> (double) paid + (double) more * Money.MAX_PRICE <= payment.most(plays + more));
        return (double) extreme > AT_THE_EDGE * (double) plays ? extreme : most;
    }

    /**
     * Sets the price, from 0 to the highest price, that brings the total payment as near as possible to its target
     * after {@code more} further plays. The target is the lowest total that the learner's drift test tolerates if the
     * aim is to attract the learner, and otherwise the highest.
     */
    void choosePrice(Aim aim, long more) {
        double exact = aim == Aim.ATTRACT
                ? Math.ceil((payment.least(plays + more) - (double) paid) / (double) more)
                : Math.floor((payment.most(plays + more) - (double) paid) / (double) more);
        price = (long) Math.max(0, Math.min(Money.MAX_PRICE, exact));
    }
}
