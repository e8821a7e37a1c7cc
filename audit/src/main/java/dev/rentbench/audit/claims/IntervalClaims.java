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
import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.experiments.plan.Horizons;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** What the paper says of confidence intervals, and of the triggers built on them. */
final class IntervalClaims {
    private static final List<Long> HORIZONS = Horizons.range(1_000_000, 1_000_000_000_000L, 1);
    private static final List<Double> FAIR = List.of(0.0, 0.5, 0.5);

    private IntervalClaims() {}

    static List<Claim> all() {
        return List.of(
                Claim.of(
                        "coverage",
                        "All the intervals cover their means at all times, except with probability 2/T^2.",
                        "In 20,000 runs of K fair coins, the share with a miss, over 2/T^2, is at most 1.",
                        IntervalClaims::coverage,
                        List.of(1.0),
                        0.4,
                        overHorizons("Misses over their bound", Axes.Scale.SIGNED_LOG, 1)),
                Claim.of(
                        "no-false-trigger",
                        "Under stationarity the trigger almost never fires.",
                        "On the noisiest menu, the trigger rate in 4,000 matches, over 1/sqrt(T), is at most 1. This is also the promise of ue-se-t-tight.",
                        IntervalClaims::falseTriggers,
                        List.of(new Supply("ue-t", 0.5), new Supply("ue-se-t", 0.5), new Supply("ue-se-t-tight", 0.5)),
                        new Supply("ue-se-t-tight", 0.45),
                        overHorizons("Trigger rate over its bound", Axes.Scale.SIGNED_LOG, 1)),
                Claim.of(
                        "detection-delay",
                        "A mean that is D outside the baseline's interval is caught within 2 ln T / D^2 periods.",
                        "After a price rise of 0.1, the periods survived, over that bound, are at most 1.",
                        IntervalClaims::delay,
                        List.of("ue-t"),
                        "ue",
                        overHorizons("Delay over its bound", Axes.Scale.LOG, 1)),
                Claim.of(
                        "eight-rho",
                        "From its second pass, UE-SE-T plays only actions within 8 rho of the baseline's best.",
                        "Over 300 drifting menus at each T, the greatest shortfall is at most 8 rho. The paper states it from the first pass, which is the control.",
                        IntervalClaims::shortfall,
                        List.of(2),
                        1,
                        overHorizons("Greatest shortfall, in rho", Axes.Scale.LOG, 8)));
    }

    /** A learner, and the win probability that it meets after its baseline, where it was one half. */
    private record Supply(String learner, double later) {}

    private static Evidence coverage(double radiusShare) {
        int runs = 20_000;
        UniformRandomProvider random = new SplitMix64(1L);
        List<Point> curve = curve(List.of(10L, 30L, 100L), horizon -> {
            Rules.Radius radius = ((DeclaresRules) Learners.named("se"))
                    .rules(new Game(ACTIONS, horizon), HIGH)
                    .elimination()
                    .orElseThrow();
            long misses = IntStream.range(0, runs)
                    .filter(run -> IntStream.range(0, ACTIONS).anyMatch(action -> {
                        long heads = 0;
                        for (long n = 1; n <= horizon; n++) {
                            heads += random.nextInt(2);
                            if (Math.abs((double) heads / (double) n - 0.5) * Money.UNIT
                                    > radiusShare * radius.ofMean(n)) {
                                return true;
                            }
                        }
                        return false;
                    }))
                    .count();
            return (double) misses / runs / (2.0 / (double) (horizon * horizon));
        });
        return Evidence.of(
                radiusShare == 1 ? "the paper's radius" : radiusShare + " of the radius",
                greatest(curve) <= 1,
                figure(greatest(curve)),
                curve);
    }

    private static Evidence falseTriggers(Supply supply) {
        int matches = 4000;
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
            long fired = audited.play(principal, Money.MAX_PRICE - 1, matches, 1).stream()
                    .filter(result -> result.triggeredAt().isPresent())
                    .count();
            return (double) fired / matches * Math.sqrt((double) horizon);
        });
        return Evidence.of(
                supply.learner() + (supply.later() == 0.5 ? "" : " after a supply cut"),
                greatest(curve) <= 1,
                figure(greatest(curve)),
                curve);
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

    private static Evidence shortfall(int fromPass) {
        UniformRandomProvider random = new SplitMix64(1L);
        List<Point> curve = curve(HORIZONS, horizon -> {
            AuditedGame audited = against("ue-se-t", horizon);
            double radius = audited.baseline().radius();
            double greatest = 0;
            for (int trial = 0; trial < 300; trial++) {
                double[] prices = {
                    0,
                    100_000,
                    Math.rint(Math.min(Money.MAX_PRICE, 100_000 + radius * StrictMath.pow(30, random.nextDouble()) / 2))
                };
                List<Integer> sells = List.of(0, 1, 1);
                Object drifting = twoStages(
                        audited.baseline().periods(),
                        sells,
                        Arrays.stream(prices).mapToObj(audited::amount).toList(),
                        sells,
                        List.of(
                                0,
                                audited.amount(prices[1] + 3 * radius * random.nextDouble()),
                                audited.amount(prices[2] - 3 * radius * random.nextDouble())));
                List<Long> plays = audited.play(drifting, HIGH, 1, 1).get(0).plays();
                if (plays.get(2) >= audited.baseline().periods() / ACTIONS + fromPass) {
                    greatest = Math.max(greatest, (prices[2] - prices[1]) / radius);
                }
            }
            return greatest;
        });
        return Evidence.of("from pass " + fromPass, greatest(curve) <= 8, figure(greatest(curve)), curve);
    }
}
