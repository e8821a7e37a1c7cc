package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.against;
import static dev.rentbench.audit.claims.ClaimSetup.curve;
import static dev.rentbench.audit.claims.ClaimSetup.figure;
import static dev.rentbench.audit.claims.ClaimSetup.last;
import static dev.rentbench.audit.claims.ClaimSetup.market;
import static dev.rentbench.audit.claims.ClaimSetup.overHorizons;

import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Checks the paper's results on how much an adaptive principal can take from standard learners. */
record ExtractionClaims(ClaimSetup setup) {
    private static final List<Long> LONG = ClaimSetup.LONG;

    /** A utility this close to 0, on the paper's scale, counts as the learner being left nothing. */
    private static final double NEXT_TO_NOTHING = 0.001;

    List<Claim> all() {
        String share = "The least share of a type's value paid";
        return List.of(
                Claim.of(
                        "no-regret-impossibility",
                        "Every no-regret learner fails weak extraction robustness: some principal takes"
                                + " nearly all of every type's value.",
                        "With epsilon = 0.2 and the paper's length for each learner's regret bound, probe"
                                + " takes at least 0.8 of every type's value, by the lower end of a 95% interval over"
                                + " 8 matches at T = 1e13 (1e11 for exp3 and swap-regret). Horizons that the probe"
                                + " does not fit are left out. Figures marked ~ are approximate, from tau-leaping.",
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
                        learner -> extraction(learner, Map.of("name", "bait"), 1),
                        List.of("ue", "se"),
                        "ue-t",
                        overHorizons(share, Axes.Scale.LINEAR, 1).atLeast()),
                Claim.of(
                        "ucb-impossibility",
                        "UCB fails weak extraction robustness.",
                        "With epsilon = 0.01, ucb-probe takes at least 0.99 of every type's value at T = 1e13.",
                        learner -> extraction(learner, Map.of("name", "ucb-probe", "epsilon", 0.01), 0.99),
                        List.of("ucb"),
                        "ue-se-t",
                        overHorizons(share, Axes.Scale.LINEAR, 0.99).atLeast()),
                Claim.of(
                        "nothing-is-left",
                        "A learner that never does much worse than opting out, but fails weak extraction"
                                + " robustness, is left nothing by a best response.",
                        "Under the best attack that a search finds, the utilities are nearer to 0 at each"
                                + " longer T, and within 0.001 at 1e13.",
                        this::nothingLeft,
                        List.of("ucb"),
                        "ue-se-t",
                        overHorizons("Greatest distance of a utility from 0", Axes.Scale.LINEAR, NEXT_TO_NOTHING)));
    }

    private Evidence nothingLeft(String learner) {
        List<Point> curve = curve(
                LONG,
                horizon -> setup.audit(learner, horizon).best().market().byType().stream()
                        .mapToDouble(type -> Math.abs(type.get(Measure.UTILITY).mean()) / Money.UNIT)
                        .max()
                        .orElseThrow());
        return Evidence.of(
                learner, ClaimSetup.fallsTo(curve, NEXT_TO_NOTHING), figure(last(curve)) + " (searched)", curve);
    }

    private static Evidence extraction(String learner, Map<String, Object> attack, double least) {
        List<Point> curve =
                curve(LONG, horizon -> leastSharePaid(against(learner, horizon).trial(attack, 1, 1), Estimate::mean));
        return Evidence.of(learner, last(curve) >= least, figure(last(curve)), curve);
    }

    /**
     * Returns the lowest ratio, over the buyer types, of payment per period to value of a win.
     *
     * @param statistic picks the number to use from a type's estimated payment, such as its mean
     */
    static double leastSharePaid(Trial trial, ToDoubleFunction<Estimate> statistic) {
        return trial.market().byType().stream()
                .mapToDouble(each -> statistic.applyAsDouble(each.get(Measure.REVENUE))
                        / (double) each.type().micros())
                .min()
                .orElseThrow();
    }

    private static Evidence identification(String learner) {
        List<Point> curve = curve(
                List.of(250_000L, 500_000L),
                horizon -> IntStream.range(0, market().size())
                        .mapToDouble(rank -> shareIdentified(against(learner, horizon), market().type(rank)))
                        .min()
                        .orElseThrow());
        double least = curve.stream().mapToDouble(Point::y).min().orElseThrow();
        return Evidence.of(learner.contains("greedy") ? "random play" : learner, least >= 0.7, figure(least), curve);
    }

    /**
     * Returns the share of 60 matches in which the attack {@code probe} correctly infers the buyer's type (its value of
     * a win).
     */
    private static double shareIdentified(AuditedGame audited, long type) {
        Match match = audited.match(Map.of("name", "probe", "epsilon", 0.6), type);
        // With this epsilon, the principal's final price is 4/7 of the value of the type that it inferred.
        return IntStream.range(0, 60)
                .parallel()
                .map(i -> Math.abs(finalPrice(match, Seed.of("probe " + i)) - type * 4 / 7) <= 1 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static long finalPrice(Match match, Seed seed) {
        Principal principal = match.principal().create(match.briefing());
        long horizon = match.game().horizon();
        new RunningMatch(new Match(match.learner(), match.type(), briefing -> principal, match.briefing()), seed)
                .play(Engine.STEP, horizon - 1);
        return Outcome.paid(principal.mechanism(horizon).outcome(1, horizon, 0));
    }
}
