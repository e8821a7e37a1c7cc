package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Game;
import java.util.ArrayList;
import java.util.List;

/**
 * How a {@link Guard} sets its cap and floor in one game. {@code docs/reference/guard.md} explains it. Money is on the paper's scale.
 *
 * @param headroom the share by which the cap is raised and the floor lowered
 */
public record GuardRule(Game game, double headroom) {
    /** An action that lost this much a play in the baseline supports no spending, and one that lost less a part of it. */
    public static final double FATAL_LOSS = 0.02;

    /** The floor never pushes the cap under this share of the type's value. */
    public static final double LEAST_CAP_SHARE = 0.25;

    /** The baseline is this many times √((K − 1)T) periods long. */
    private static final double BASELINE_SCALE = 4;

    private static final double EXPLORING_SCALE = 1.0 / 3;

    /** Dropping a good action costs only its lead, which is small where the doubt is, so it needs less of a margin. */
    private static final double KEEPING_STAKE = 0.25;

    /** The means and variances of one action's payoff and payment in the baseline. */
    public record Observed(double payoff, double payoffVariance, double payment, double paymentVariance) {}

    /**
     * What the baseline fixes, for each period.
     *
     * @param kept action 0, and the selling actions that are near the best
     */
    public record Limits(double cap, double floor, List<Integer> kept) {}

    /** Of each selling action. */
    public long baselinePlays() {
        return (long) Math.ceil(BASELINE_SCALE * Math.sqrt((double) game.horizon() / (game.actions() - 1)));
    }

    public long baselinePeriods() {
        return baselinePlays() * (game.actions() - 1);
    }

    /** By how much spending may pass the cap. */
    public double allowance() {
        return Math.sqrt((double) game.horizon()) / 2;
    }

    /**
     * By how much utility may fall short, with so many selling actions kept. Telling many near ties apart costs an inner learner
     * about this much, and a smaller allowance would end an honest match.
     */
    public double utilityAllowance(int kept) {
        double horizon = (double) game.horizon();
        return Math.max(
                allowance(), EXPLORING_SCALE * Math.sqrt(Math.max(0, kept - 2) * horizon * StrictMath.log(horizon)));
    }

    /** Takes the selling actions, from action 1. */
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

    /** The share of its price that an action with this mean payoff supports. */
    public static double trust(double payoff) {
        return Math.max(0, 1 + Math.min(0, payoff) / FATAL_LOSS);
    }

    /** Taken off a mean payoff. It rises with the variance. */
    public double floorMargin(double variance) {
        return margin(variance, 1);
    }

    /** How far an action may trail the best and be kept. It rises with the sum of their variances. */
    public double keepingMargin(double variance) {
        return margin(variance, KEEPING_STAKE);
    }

    /** Added to a mean payment. It rises with the payoff and both variances, and falls with the payment. */
    public double capMargin(Observed action) {
        double halfPlay = 0.5 / (double) baselinePlays();
        return margin(
                action.paymentVariance(),
                (Math.max(0, action.payoff()) + error(action.payoffVariance())) / (action.payment() + halfPlay));
    }

    /**
     * A Bernstein margin, at the confidence that makes its failures cost about √T in all.
     *
     * @param stake the utility lost for each unit of error
     */
    private double margin(double variance, double stake) {
        double plays = (double) baselinePlays();
        double logOdds = StrictMath.log(Math.max(1, stake * Math.sqrt((double) game.horizon()) * error(variance)));
        return Math.sqrt(2 * logOdds * variance / plays) + logOdds / (2 * plays);
    }

    /** The standard error of a mean, and what one unseen outcome could add. */
    private double error(double variance) {
        double plays = (double) baselinePlays();
        return Math.sqrt(variance / plays) + 0.5 / plays;
    }
}
