package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.ACTIONS;
import static dev.rentbench.audit.claims.ClaimSetup.HIGH;
import static dev.rentbench.audit.claims.ClaimSetup.against;
import static dev.rentbench.audit.claims.ClaimSetup.curve;
import static dev.rentbench.audit.claims.ClaimSetup.figure;
import static dev.rentbench.audit.claims.ClaimSetup.greatest;
import static dev.rentbench.audit.claims.ClaimSetup.overHorizons;
import static dev.rentbench.audit.claims.ClaimSetup.twoStages;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.claims.BandEdgeDrift.Reach;
import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.experiments.plan.Horizons;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** Checks the paper's results on confidence intervals, and on the triggers that are built from them. */
final class IntervalClaims {
    private static final List<Long> HORIZONS = Horizons.range(1_000_000, 1_000_000_000_000L, 1);
    private static final List<Double> FAIR = List.of(0.0, 0.5, 0.5);

    /**
     * The horizons T at which the check computes the chance that a confidence interval misses its mean. They start at
     * the number of actions K, because the paper's bound on that chance requires T ≥ K and is tightest at T = K.
     */
    private static final List<Long> COIN_HORIZONS = List.of((long) ACTIONS, 10L, 30L, 100L, 300L);

    /**
     * The coverage check's control multiplies the radius by this. Intervals that narrow break the bound by T = 300,
     * even for a single coin.
     */
    private static final double NARROWER_RADIUS = 0.7;

    /**
     * The check for false triggers plays enough matches that a trigger rate exactly at its bound would fire this many
     * times on average.
     */
    private static final int TRIGGERS_AT_THE_BOUND = 20;

    private static final double CONFIDENCE = 0.95;

    /**
     * The payoff gaps between two actions that are used to check the paper's lemma that the learner plays only actions
     * within 8ρ of the best. They are multiples of ρ, the drift in a mean that makes the learner opt out for good. They
     * are the widest gap at which the learner keeps the worse action, a slightly wider gap, and a gap beyond the
     * lemma's bound.
     */
    private static final List<Double> GAPS = List.of(2.0, 2.5, 9.0);

    private IntervalClaims() {}

    static List<Claim> all() {
        return List.of(
                Claim.of(
                        "coverage",
                        "All the intervals cover their means at all times, except with probability 2/T^2.",
                        "For K coins of the worst bias, tossed T times each, the exact chance of a miss,"
                                + " over 2/T^2, is above 0 and at most 1.",
                        IntervalClaims::coverage,
                        List.of(1.0),
                        NARROWER_RADIUS,
                        overHorizons("Chance of a miss over its bound", Axes.Scale.LOG, 1)),
                Claim.of(
                        "no-false-trigger",
                        "Under stationarity the trigger almost never fires.",
                        "On the noisiest menu, the 95% upper limit on the trigger rate in 20 sqrt(T)"
                                + " matches, over 1/sqrt(T), is at most 1. This is also the promise of ue-se-t-tight.",
                        IntervalClaims::falseTriggers,
                        List.of(new Supply("ue-t", 0.5), new Supply("ue-se-t", 0.5), new Supply("ue-se-t-tight", 0.5)),
                        new Supply("ue-se-t-tight", 0.495),
                        overHorizons("Upper limit on the trigger rate, over its bound", Axes.Scale.LOG, 1)),
                Claim.of(
                        "detection-delay",
                        "A mean that is D outside the baseline's interval is caught within 2 ln T / D^2 periods.",
                        "After a price rise of 0.1, the periods survived, over that bound, are at most 1.",
                        IntervalClaims::delay,
                        List.of("ue-t"),
                        "ue",
                        overHorizons("Delay over its bound", Axes.Scale.LOG, 1)),
                new Claim(
                        "eight-rho",
                        "From its second pass, UE-SE-T plays only actions within 8 rho of the baseline's"
                                + " best: each of the two drifts by at most 3 rho, and they are at most 2 rho apart.",
                        "With allocation and payment driven to the edge of the trigger's band, those three"
                                + " terms sum to at most 8 rho. The shortfall that they bound stops at 2 rho, since"
                                + " the first elimination comes before any drift. The controls are SE, which has no"
                                + " trigger, and the first pass, from which the paper states the result.",
                        () -> eightRho("ue-se-t", 2),
                        () -> Evidence.anyOf(eightRho("se", 2), eightRho("ue-se-t", 1)),
                        overHorizons("Greatest sum of the terms, in rho", Axes.Scale.LINEAR, 8)));
    }

    /**
     * A case for the check that a learner's trigger (its rule to opt out for good once outcomes drift) rarely fires
     * without cause. The chance of winning is one half during the learner's opening phase, and {@code later} after it.
     */
    private record Supply(String learner, double later) {}

    private static Evidence coverage(double radiusShare) {
        List<Point> curve = curve(COIN_HORIZONS, horizon -> {
            Rules.Radius radius = ((DeclaresRules) Learners.named("se"))
                    .rules(new Game(ACTIONS, horizon), HIGH)
                    .elimination()
                    .orElseThrow();
            return CoinCoverage.worstMissChance(
                            ACTIONS, (int) horizon, n -> radiusShare * radius.ofMean(n) / Money.UNIT)
                    / (2.0 / (double) (horizon * horizon));
        });
        return Evidence.of(
                radiusShare == 1 ? "the paper's radius" : figure(radiusShare) + " of the radius",
                curve.stream().allMatch(point -> point.y() > 0 && point.y() <= 1),
                figure(greatest(curve)),
                curve);
    }

    private static Evidence falseTriggers(Supply supply) {
        List<Double> payment = List.of(0.0, 0.5, 0.5);
        List<Point> curve = curve(List.of(10_000L, 100_000L, 1_000_000L), horizon -> {
            AuditedGame audited = against(supply.learner(), horizon);
            // Each play wins with probability one half, and a win costs the highest price. That gives the greatest
            // possible variance to the win rate and the mean payment, so a false alarm is as likely as it can be.
            long periods = audited.baseline().periods();
            Function<List<Double>, Map<String, Object>> stage = allocation ->
                    Map.of("periods", periods, "allocation", allocation, "payment", payment, "pay-on-win", true);
            List<Double> later = List.of(0.0, supply.later(), supply.later());
            Object principal = ClaimSetup.schedule(stage.apply(FAIR), stage.apply(later));
            int matches = (int) (TRIGGERS_AT_THE_BOUND * Math.sqrt((double) horizon));
            long fired = audited.play(principal, Money.MAX_PRICE - 1, matches, 1).stream()
                    .filter(result -> result.triggeredAt().isPresent())
                    .count();
            return upperLimit(fired, matches) * Math.sqrt((double) horizon);
        });
        return Evidence.atMostOne(supply.learner() + (supply.later() == 0.5 ? "" : " after a supply cut"), curve);
    }

    /**
     * Returns the one-sided 95% Clopper-Pearson upper limit on the probability of an event that happened in {@code
     * fired} of the matches. It is above 0 even if the event never happened, since a finite number of matches cannot
     * rule out a small probability.
     */
    static double upperLimit(long fired, int matches) {
        return fired == matches
                ? 1
                : BetaDistribution.of((double) (fired + 1), (double) (matches - fired))
                        .inverseCumulativeProbability(CONFIDENCE);
    }

    private static Evidence delay(String learner) {
        List<Point> curve = curve(HORIZONS, horizon -> {
            Baseline baseline = against("ue-t", horizon).baseline();
            Object rise = twoStages(
                    baseline.periods(), List.of(0, 1, 0), List.of(0, 0.1, 0), List.of(0, 1, 0), List.of(0, 0.2, 0));
            MatchResult result =
                    against(learner, horizon).play(rise, HIGH, 1, 1).get(0);
            long survived = result.triggeredAt().orElse(horizon) - 1 - baseline.periods();
            double outside = 0.1 - baseline.radius() / Money.UNIT;
            return (double) survived / (2 * Math.log((double) horizon) / (outside * outside));
        });
        return Evidence.atMostOne(learner, curve);
    }

    private static Evidence eightRho(String learner, int fromPass) {
        List<Point> terms = new ArrayList<>();
        double shortfall = 0;
        for (long horizon : HORIZONS) {
            double greatest = 0;
            for (double gap : GAPS) {
                Reach reach = new BandEdgeDrift(horizon, gap).against(learner, fromPass);
                greatest = Math.max(greatest, reach.terms());
                shortfall = Math.max(shortfall, reach.shortfall());
            }
            terms.add(new Point((double) horizon, greatest));
        }
        String figure = figure(greatest(terms)) + " (shortfall " + figure(shortfall) + ")";
        return Evidence.of(learner + " from pass " + fromPass, greatest(terms) <= 8, figure, terms);
    }
}
