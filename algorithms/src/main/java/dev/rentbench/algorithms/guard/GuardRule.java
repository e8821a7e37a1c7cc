package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Game;
import java.util.ArrayList;
import java.util.List;

/**
 * The formulas by which a {@link Guard} sets its spend cap and utility floor in one game. {@code
 * docs/reference/guard.md} explains them. Money is on the paper's scale, where the highest payment is 0.5.
 *
 * @param headroom the share by which the cap is raised and the floor lowered
 * @since release 2
 */
public record GuardRule(Game game, double headroom) {
    /**
     * An action whose mean loss per play in the baseline was at least this large cannot raise the spend cap. An action
     * with a smaller loss counts with only a part of its price: see {@link #trust}.
     */
    public static final double FATAL_LOSS = 0.02;

    /**
     * The spend cap is limited to the value of a win minus the utility floor. That limit is never set below this share
     * of the value of a win.
     */
    public static final double LEAST_CAP_SHARE = 0.25;

    /** The baseline is this many times √((K − 1)T) periods long. */
    private static final double BASELINE_SCALE = 4;

    /** The factor in front of √((n − 2)·T·ln T) in {@link #utilityAllowance}, where n actions are kept. */
    private static final double EXPLORING_SCALE = 1.0 / 3;

    /**
     * Dropping the best action by mistake loses only its lead over the next one. Mistakes happen when that lead is
     * small, so the test for keeping an action uses this low stake, which gives a narrower margin than the floor's.
     */
    private static final double KEEPING_STAKE = 0.25;

    /**
     * The greatest value of {@link #lossPerUnspentCap}. A buyer that never wins then pays at most a sixth of its cap.
     * The proof of the floor on rent needs that share to be at most 3 − 2√2, which is 0.17.
     */
    private static final double MOST_LOSS_PER_UNSPENT_CAP = 0.2;

    /** The means and variances of one action's payoff and payment in the baseline, the opening phase of measurement. */
    public record Observed(double payoff, double payoffVariance, double payment, double paymentVariance) {}

    /**
     * The limits on a buyer's bidding, which are derived from the outcomes of its opening phase.
     *
     * @param cap the most that the buyer may pay per period, on average
     * @param floor the mean payoff per period that the buyer must earn to be allowed to spend its whole cap
     * @param kept the actions that the wrapped learner may play: action 0 (sitting out), and those whose payoff was
     *     near the best
     */
    public record Limits(double cap, double floor, List<Integer> kept) {}

    /** Returns how many times the baseline, the opening phase, plays each action other than action 0 (sitting out). */
    public long baselinePlays() {
        return (long) Math.ceil(BASELINE_SCALE * Math.sqrt((double) game.horizon() / (game.actions() - 1)));
    }

    public long baselinePeriods() {
        return baselinePlays() * (game.actions() - 1);
    }

    /**
     * Returns the amount by which total payments after the opening phase may exceed the spend cap per period times the
     * number of those periods.
     */
    public double allowance() {
        return Math.sqrt((double) game.horizon()) / 2;
    }

    /**
     * Returns the amount by which the buyer's total payoff may fall short of the total required of it, when the wrapped
     * learner chooses among {@code kept} actions besides action 0 (sitting out). A learner loses about this much while
     * it tells many nearly equal actions apart, so a smaller allowance would stop it buying from an honest seller.
     */
    public double utilityAllowance(int kept) {
        double horizon = (double) game.horizon();
        return Math.max(
                allowance(), EXPLORING_SCALE * Math.sqrt(Math.max(0, kept - 2) * horizon * StrictMath.log(horizon)));
    }

    /**
     * Returns how much a buyer whose floor is 0 may lose, beyond its utility allowance, for each unit of its positive
     * cap that it leaves unspent. A period of rest then pays off about one standard error of a baseline mean. That is
     * the order of the gain that a floor of 0 can hide, so resting off a debt costs about as much as the debt itself.
     */
    double lossPerUnspentCap(double cap) {
        return Math.min(MOST_LOSS_PER_UNSPENT_CAP, 0.5 / Math.sqrt(cap * (double) baselinePlays()));
    }

    /**
     * Computes, from the outcomes of the opening phase, the most that the buyer may spend per period (the cap), the
     * payoff per period that it should earn (the floor), and the actions that it may still play.
     *
     * @param type the value of a win
     * @param selling what the opening phase observed of each action from 1 up, in that order
     */
    public Limits limits(double type, List<Observed> selling) {
        Observed best = new Observed(0, 0, 0, 0);
        double assured = 0;
        for (Observed action : selling) {
            best = action.payoff() > best.payoff() ? action : best;
            assured = Math.max(assured, action.payoff() - floorMargin(action.payoffVariance()));
        }
        double floor = (1 - headroom) * assured;
        double cap = 0;
        List<Integer> kept = new ArrayList<>(List.of(0));
        for (int i = 0; i < selling.size(); i++) {
            Observed action = selling.get(i);
            if (best.payoff() - action.payoff() <= keepingMargin(action.payoffVariance() + best.payoffVariance())) {
                kept.add(i + 1);
                double price = (1 + headroom) * (action.payment() + capMargin(action));

                cap = Math.max(
                        cap, trust(action.payoff()) * Math.min(price, Math.max(type - floor, LEAST_CAP_SHARE * type)));
            }
        }
        return new Limits(cap, floor, List.copyOf(kept));
    }

    /**
     * Returns the factor by which an action's price is multiplied when the spend cap is set from it, given the action's
     * mean payoff in the opening phase. The factor is 1 if the action did not lose money, and falls linearly to 0 at a
     * loss of {@link #FATAL_LOSS}.
     */
    public static double trust(double payoff) {
        return Math.max(0, 1 + Math.min(0, payoff) / FATAL_LOSS);
    }

    /**
     * Returns the margin for sampling error that is subtracted from an action's mean payoff when setting the utility
     * floor, the payoff per period that the buyer should earn. The margin rises with the variance of that payoff.
     */
    public double floorMargin(double variance) {
        return margin(variance, 1);
    }

    /**
     * Returns how far an action's mean payoff may trail the best action's without the action being dropped.
     *
     * @param variance the sum of the two actions' payoff variances; the margin rises with it
     */
    public double keepingMargin(double variance) {
        return margin(variance, KEEPING_STAKE);
    }

    /**
     * Returns the margin for sampling error that is added to an action's mean payment when setting the spend cap. The
     * margin rises with the action's payoff and with both variances, and falls as the payment rises.
     */
    public double capMargin(Observed action) {
        double halfPlay = 0.5 / (double) baselinePlays();
        return margin(
                action.paymentVariance(),
                (Math.max(0, action.payoff()) + error(action.payoffVariance())) / (action.payment() + halfPlay));
    }

    /**
     * Returns a confidence margin for a mean measured in the opening phase, from Bernstein's inequality. The confidence
     * level is chosen so that the cases in which the margin is too small cost the buyer about √T in expected total
     * payoff, over a match of T periods.
     *
     * @param stake the payoff per period that is lost for each unit of error in the mean
     */
    private double margin(double variance, double stake) {
        double plays = (double) baselinePlays();
        double logOdds = StrictMath.log(Math.max(1, stake * Math.sqrt((double) game.horizon()) * error(variance)));
        return Math.sqrt(2 * logOdds * variance / plays) + logOdds / (2 * plays);
    }

    /**
     * Returns the standard error of a mean measured in the opening phase, plus the amount by which one more extreme
     * outcome could move that mean. The second term keeps the result above 0 when all the outcomes seen were equal.
     */
    private double error(double variance) {
        double plays = (double) baselinePlays();
        return Math.sqrt(variance / plays) + 0.5 / plays;
    }
}
