package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;

/**
 * One selling action after the baseline: its totals, and the sure outcome that moves them towards an edge of their bands.
 * A payment can follow its edge. Wins cannot, so they come in runs that keep the mean in a narrow corridor along it.
 */
final class SteeredAction {
    // The corridor's width: a share of the radius, or of the variance of a win if that would need too many runs.
    private static final double CORRIDOR_OF_RADIUS = 1.0 / 300;
    private static final double CORRIDOR_OF_VARIANCE = 1.0 / 1000;

    /** A run that may be cut short at any time ends this far into the corridor, or it would never end. */
    private static final double EARLY_TURN = 0.1;

    /** A payment that is this share of the plays from its edge is taken to be on it. */
    private static final double AT_THE_EDGE = 1e-5;

    /** Towards which edges the two means move. */
    enum Aim {
        ATTRACT,
        CHARGE,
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
        // A learner that commits tests its second phase alone.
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

    /** The total payoff at so many plays, if the present outcome held before and after now. */
    double payoffAt(long count, long type) {
        return (double) (type * won - paid) + (double) (count - plays) * (double) ((wins ? type : 0) - price);
    }

    /** Chooses whether the next plays win, and returns how many may, up to {@code most}. */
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

    /** For the only action left, which uses the whole band and ends the match on its lower edge. */
    long chooseLastWins(long playsLeft) {
        long needed = (long) Math.ceil(allocation.least(plays + playsLeft) / Money.UNIT) - won;
        if (needed <= 0) {
            wins = false;
            return playsLeft;
        }
        long run = run(allocation::most, allocation::least, 0, playsLeft);
        return wins ? Math.min(run, needed) : run;
    }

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

    /** How many plays, up to {@code most}, one price can serve: an extreme one only until the mean meets its edge. */
    long playsAtOnePrice(Aim aim, long most) {
        long extreme = Bisection.last(
                most,
                aim == Aim.ATTRACT
                        ? more -> (double) paid >= payment.least(plays + more)
                        : more -> (double) paid + (double) more * Money.MAX_PRICE <= payment.most(plays + more));
        return (double) extreme > AT_THE_EDGE * (double) plays ? extreme : most;
    }

    /** Sets the price that comes nearest to the edge after so many plays. */
    void choosePrice(Aim aim, long more) {
        double exact = aim == Aim.ATTRACT
                ? Math.ceil((payment.least(plays + more) - (double) paid) / (double) more)
                : Math.floor((payment.most(plays + more) - (double) paid) / (double) more);
        price = (long) Math.max(0, Math.min(Money.MAX_PRICE, exact));
    }
}
