package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.against;
import static dev.rentbench.audit.claims.ClaimSetup.curve;
import static dev.rentbench.audit.claims.ClaimSetup.figure;
import static dev.rentbench.audit.claims.ClaimSetup.last;
import static dev.rentbench.audit.claims.ClaimSetup.market;
import static dev.rentbench.audit.claims.ClaimSetup.overHorizons;

import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the paper says adaptive principals can take. */
final class ExtractionClaims {
    private static final List<Long> LONG = ClaimSetup.LONG;

    /** On the paper's scale. */
    private static final double NEXT_TO_NOTHING = 0.001;

    private final ClaimSetup setup;

    ExtractionClaims(ClaimSetup setup) {
        this.setup = setup;
    }

    List<Claim> all() {
        String share = "The least share of a type's value paid";
        return List.of(
                Claim.of(
                        "no-regret-impossibility",
                        "Every no-regret learner fails weak extraction robustness: some principal takes nearly all of every type's value.",
                        "With epsilon = 0.2 and the paper's length for each learner's regret bound, probe takes at least 0.8 of every type's value, by the lower end of a 95% interval over 8 matches at T = 1e13 (1e11 for exp3 and swap-regret). Horizons that the probe does not fit are left out. Figures marked ~ are approximate, from tau-leaping.",
                        NoRegretProbes::check,
                        NoRegretProbes.learners(),
                        "ue-se-t",
                        overHorizons(share, Axes.Scale.LINEAR, 0.8).atLeast()),
                Claim.of(
                        "probe-learns-the-type",
                        "The probes identify a no-regret learner's type with probability at least 1 - epsilon/2.",
                        "With epsilon = 0.6, at least 70% of 60 matches end at the right price, for each type.",
                        ExtractionClaims::identification,
                        List.of("exp3"),
                        "{name: epsilon-greedy, epsilon: 1}",
                        overHorizons("Share identified", Axes.Scale.LINEAR, 0.7).atLeast()),
                Claim.of(
                        "commitment-impossibility",
                        "UE and SE fail weak extraction robustness.",
                        "Bait takes at least every type's whole value at T = 1e13.",
                        learner -> extraction(learner, Map.of("name", "bait"), LONG, 1),
                        List.of("ue", "se"),
                        "ue-t",
                        overHorizons(share, Axes.Scale.LINEAR, 1).atLeast()),
                Claim.of(
                        "ucb-impossibility",
                        "UCB fails weak extraction robustness.",
                        "With epsilon = 0.01, ucb-probe takes at least 0.99 of every type's value at T = 1e13.",
                        learner -> extraction(learner, Map.of("name", "ucb-probe", "epsilon", 0.01), LONG, 0.99),
                        List.of("ucb"),
                        "ue-se-t",
                        overHorizons(share, Axes.Scale.LINEAR, 0.99).atLeast()),
                Claim.of(
                        "nothing-is-left",
                        "A learner that never does much worse than opting out, but fails weak extraction robustness, is left nothing by a best response.",
                        "Under the best attack that a search finds, the utilities are nearer to 0 at each longer T, and within 0.001 at 1e13.",
                        this::nothingLeft,
                        List.of("ucb"),
                        "ue-se-t",
                        overHorizons("Greatest distance of a utility from 0", Axes.Scale.LINEAR, NEXT_TO_NOTHING)));
    }

    private Evidence nothingLeft(String learner) {
        List<Point> curve = curve(
                LONG,
                horizon -> setup.audit(learner, horizon).best().market().byType().stream()
                                .mapToDouble(type ->
                                        Math.abs(type.get(Measure.UTILITY).mean()))
                                .max()
                                .orElseThrow()
                        / Money.UNIT);
        return Evidence.of(
                learner, ClaimSetup.fallsTo(curve, NEXT_TO_NOTHING), figure(last(curve)) + " (searched)", curve);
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
