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
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.experiments.plan.Horizons;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** What the paper says of confidence intervals, and of the triggers built on them. */
final class IntervalClaims {
    private static final List<Long> HORIZONS = Horizons.range(1_000_000, 1_000_000_000_000L, 1);
    private static final List<Double> FAIR = List.of(0.0, 0.5, 0.5);

    /** The result needs T to be K or more, and its bound is tightest at K. */
    private static final List<Long> COIN_HORIZONS = List.of((long) ACTIONS, 10L, 30L, 100L, 300L);

    /** Narrow enough that one coin alone breaks the bound by T = 300. */
    private static final double NARROWER_RADIUS = 0.7;

    /** A trigger rate at its bound would show as this many triggers, at every horizon. */
    private static final int TRIGGERS_AT_THE_BOUND = 20;

    private static final double CONFIDENCE = 0.95;

    /** In rho: the widest gap that survives elimination, one just too wide, and one beyond the lemma's bound. */
    private static final List<Double> GAPS = List.of(2.0, 2.5, 9.0);

    private IntervalClaims() {}

    static List<Claim> all() {
        return List.of(
                Claim.of(
                        "coverage",
                        "All the intervals cover their means at all times, except with probability 2/T^2.",
                        "For K coins of the worst bias, tossed T times each, the exact chance of a miss, over 2/T^2, is above 0 and at most 1.",
                        IntervalClaims::coverage,
                        List.of(1.0),
                        NARROWER_RADIUS,
                        overHorizons("Chance of a miss over its bound", Axes.Scale.LOG, 1)),
                Claim.of(
                        "no-false-trigger",
                        "Under stationarity the trigger almost never fires.",
                        "On the noisiest menu, the 95% upper limit on the trigger rate in 20 sqrt(T) matches, over 1/sqrt(T), is at most 1. This is also the promise of ue-se-t-tight.",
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
                        "From its second pass, UE-SE-T plays only actions within 8 rho of the baseline's best: each of the two drifts by at most 3 rho, and they are at most 2 rho apart.",
                        "With allocation and payment driven to the edge of the trigger's band, those three terms sum to at most 8 rho. The shortfall that they bound stops at 2 rho, since the first elimination comes before any drift. The controls are SE, which has no trigger, and the first pass, from which the paper states the result.",
                        () -> eightRho("ue-se-t", 2),
                        () -> Controls.anyOf(eightRho("se", 2), eightRho("ue-se-t", 1)),
                        overHorizons("Greatest sum of the terms, in rho", Axes.Scale.LINEAR, 8)));
    }

    /** A learner, and the win probability that it meets after its baseline, where it was one half. */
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
            // Paying the highest price on a fair win makes both watched means as noisy as they can be.
            Function<List<Double>, Map<String, Object>> stage = allocation -> Map.of(
                    "periods",
                    audited.baseline().periods(),
                    "allocation",
                    allocation,
                    "payment",
                    payment,
                    "pay-on-win",
                    true);
            Object principal = Map.of(
                    "name",
                    "schedule",
                    "stages",
                    List.of(stage.apply(FAIR), stage.apply(List.of(0.0, supply.later(), supply.later()))));
            int matches = (int) (TRIGGERS_AT_THE_BOUND * Math.sqrt((double) horizon));
            long fired = audited.play(principal, Money.MAX_PRICE - 1, matches, 1).stream()
                    .filter(result -> result.triggeredAt().isPresent())
                    .count();
            return upperLimit(fired, matches) * Math.sqrt((double) horizon);
        });
        return Evidence.of(
                supply.learner() + (supply.later() == 0.5 ? "" : " after a supply cut"),
                greatest(curve) <= 1,
                figure(greatest(curve)),
                curve);
    }

    /** Clopper and Pearson's limit on a rate. Seeing no trigger says only as much as the number of matches allows. */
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
            long survived = against(learner, horizon)
                            .play(rise, HIGH, 1, 1)
                            .get(0)
                            .triggeredAt()
                            .orElse(horizon)
                    - 1
                    - baseline.periods();
            double outside = 0.1 - baseline.radius() / Money.UNIT;
            return (double) survived / (2 * Math.log((double) horizon) / (outside * outside));
        });
        return Evidence.of(learner, greatest(curve) <= 1, figure(greatest(curve)), curve);
    }

    private static Evidence eightRho(String learner, int fromPass) {
        Map<Long, List<Reach>> reaches = HORIZONS.stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        horizon -> GAPS.stream()
                                .map(gap -> new BandEdgeDrift(horizon, gap).against(learner, fromPass))
                                .toList()));
        Function<ToDoubleFunction<Reach>, List<Point>> greatestOf = measure -> curve(
                HORIZONS,
                horizon -> Objects.requireNonNull(reaches.get(horizon)).stream()
                        .mapToDouble(measure)
                        .max()
                        .orElseThrow());
        List<Point> terms = greatestOf.apply(Reach::terms);
        return Evidence.of(
                learner + " from pass " + fromPass,
                greatest(terms) <= 8,
                figure(greatest(terms)) + " (shortfall " + figure(greatest(greatestOf.apply(Reach::shortfall))) + ")",
                terms);
    }
}
