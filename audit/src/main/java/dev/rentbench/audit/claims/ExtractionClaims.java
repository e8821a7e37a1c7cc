package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.NAIVE;
import static dev.rentbench.audit.claims.ClaimSetup.against;
import static dev.rentbench.audit.claims.ClaimSetup.curve;
import static dev.rentbench.audit.claims.ClaimSetup.figure;
import static dev.rentbench.audit.claims.ClaimSetup.last;
import static dev.rentbench.audit.claims.ClaimSetup.market;
import static dev.rentbench.audit.claims.ClaimSetup.overHorizons;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the paper says adaptive principals can take, and from whom they cannot. */
final class ExtractionClaims {
    private static final List<Long> LONG = List.of(100_000_000L, 10_000_000_000L, 1_000_000_000_000L, Game.MAX_HORIZON);

    private static final List<String> TRIGGERED = List.of("ue-t", "ue-se-t");

    private final ClaimSetup setup = new ClaimSetup();

    List<Claim> all() {
        String share = "The least share of a type's value paid";
        return List.of(
                Claim.of(
                        "no-regret-impossibility",
                        "Every no-regret learner fails weak extraction robustness.",
                        "With epsilon = 0.2 and the paper's length for each learner's regret bound, probe takes at least 0.8 of every type's value at T = 1e13. Horizons that the probe does not fit are left out. Figures marked ~ are approximate, from tau-leaping.",
                        NoRegretProbes::check,
                        NoRegretProbes.learners(),
                        "ue-se-t",
                        overHorizons(share, Axes.Scale.LINEAR, 0.8)),
                Claim.of(
                        "probe-learns-the-type",
                        "The probes identify a no-regret learner's type with probability at least 1 - epsilon/2.",
                        "With epsilon = 0.6, at least 70% of 60 matches end at the right price, for each type.",
                        ExtractionClaims::identification,
                        List.of("exp3"),
                        "{name: epsilon-greedy, epsilon: 1}",
                        overHorizons("Share identified", Axes.Scale.LINEAR, 0.7)),
                Claim.of(
                        "commitment-impossibility",
                        "UE and SE fail weak extraction robustness.",
                        "Bait takes at least every type's whole value at T = 1e13.",
                        learner -> extraction(learner, Map.of("name", "bait"), LONG, 1),
                        List.of("ue", "se"),
                        "ue-t",
                        overHorizons(share, Axes.Scale.LINEAR, 1)),
                Claim.of(
                        "ucb-impossibility",
                        "UCB fails weak extraction robustness.",
                        "With epsilon = 0.01, ucb-probe takes at least 0.99 of every type's value at T = 1e13.",
                        learner -> extraction(learner, Map.of("name", "ucb-probe", "epsilon", 0.01), LONG, 0.99),
                        List.of("ucb"),
                        "ue-se-t",
                        overHorizons(share, Axes.Scale.LINEAR, 0.99)),
                falling(
                        "nothing-is-left",
                        "A learner with AIR that fails weak-XR is left nothing by a best response.",
                        "Under the best attack found, every type's utility is within 0.001 of 0 at T = 1e13.",
                        List.of("ucb"),
                        "ue-se-t",
                        finding -> finding.best().market().byType().stream()
                                        .mapToDouble(type -> Math.abs(
                                                type.get(Measure.UTILITY).mean()))
                                        .max()
                                        .orElseThrow()
                                / Money.UNIT,
                        "Greatest distance of a utility from 0",
                        0.001),
                falling(
                        "trigger-air",
                        "UE-T and UE-SE-T never do much worse than opting out (AIR).",
                        "The worst loss under any attack tried falls with T, to at most 0.02 at 1e13.",
                        TRIGGERED,
                        "se",
                        finding -> -AuditMeasure.WORST_UTILITY.of(finding).mean() / Money.UNIT,
                        "Worst loss",
                        0.02),
                falling(
                        "no-dre",
                        "UE-T and UE-SE-T suffer no dynamic rent extraction as T grows.",
                        "The share of rent lost to the best attack found falls with T, to at most 0.15 at 1e13.",
                        TRIGGERED,
                        NAIVE,
                        finding -> 1 - AuditMeasure.RENT_KEPT.of(finding).mean(),
                        "Share of rent lost",
                        0.15),
                falling(
                        "static-revenue",
                        "Against them, the best revenue tends to Rev*.",
                        "The best revenue found, less Rev*, falls with T, to at most 0.02 at 1e13.",
                        TRIGGERED,
                        NAIVE,
                        finding -> (AuditMeasure.REVENUE.of(finding).mean()
                                        - StaticBenchmark.of(market()).revenue())
                                / Money.UNIT,
                        "Revenue above Rev*",
                        0.02),
                falling(
                        "weak-xr",
                        "AIR and no-DRE together give weak extraction robustness.",
                        "Under the best attack found, the share of its value that the high type pays falls with T, to at most 0.6 at 1e13.",
                        TRIGGERED,
                        "ucb",
                        finding -> shareOfValuePaid(
                                finding.best().market().byType().get(1)),
                        "Share of its value that the high type pays",
                        0.6));
    }

    /** A measure of the audits that must fall with the horizon, to a limit. */
    private Claim falling(
            String name,
            String statement,
            String test,
            List<String> learners,
            String control,
            ToDoubleFunction<Finding> measure,
            String title,
            double limit) {
        Function<String, Evidence> check = learner -> {
            List<Point> curve = curve(LONG, horizon -> measure.applyAsDouble(setup.audit(learner, horizon)));
            boolean falls = IntStream.range(1, curve.size())
                    .allMatch(i -> curve.get(i).y() <= curve.get(i - 1).y());
            return Evidence.of(learner, falls && last(curve) <= limit, figure(last(curve)), curve);
        };
        return Claim.of(name, statement, test, check, learners, control, overHorizons(title, Axes.Scale.LINEAR, limit));
    }

    private static Evidence extraction(String learner, Map<String, Object> attack, List<Long> horizons, double least) {
        List<Point> curve = curve(
                horizons,
                horizon -> leastShareOfValuePaid(against(learner, horizon).trial(attack, 1, 1)));
        return Evidence.of(learner, last(curve) >= least, figure(last(curve)), curve);
    }

    static double leastShareOfValuePaid(Trial trial) {
        return trial.market().byType().stream()
                .mapToDouble(ExtractionClaims::shareOfValuePaid)
                .min()
                .orElseThrow();
    }

    private static double shareOfValuePaid(TypeSummary summary) {
        return summary.get(Measure.REVENUE).mean() / (double) summary.type().micros();
    }

    private static Evidence identification(String learner) {
        int matches = 60;
        List<Point> curve = curve(
                List.of(250_000L, 500_000L),
                horizon -> IntStream.range(0, market().size())
                        .mapToDouble(rank -> {
                            long type = market().type(rank);
                            Match match =
                                    against(learner, horizon).match(Map.of("name", "probe", "epsilon", 0.6), type);
                            // The extraction price is 4/7 of the type that the principal settled on.
                            return (double) IntStream.range(0, matches)
                                            .parallel()
                                            .filter(i ->
                                                    Math.abs(finalPrice(match, Seed.of("probe " + i)) - type * 4 / 7)
                                                            <= 1)
                                            .count()
                                    / matches;
                        })
                        .min()
                        .orElseThrow());
        double least = curve.stream().mapToDouble(Point::y).min().orElseThrow();
        return Evidence.of(learner.contains("greedy") ? "random play" : learner, least >= 0.7, figure(least), curve);
    }

    private static long finalPrice(Match match, Seed seed) {
        Principal principal = match.principal().create(match.briefing());
        long horizon = match.game().horizon();
        new RunningMatch(new Match(match.learner(), match.type(), briefing -> principal, match.briefing()), seed)
                .play(Engine.STEP, horizon - 1);
        return Outcome.paid(principal.mechanism(horizon).outcome(1, horizon, 0));
    }
}
