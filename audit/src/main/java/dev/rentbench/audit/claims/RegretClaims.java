package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.ACTIONS;
import static dev.rentbench.audit.claims.ClaimSetup.HIGH;
import static dev.rentbench.audit.claims.ClaimSetup.against;
import static dev.rentbench.audit.claims.ClaimSetup.curve;
import static dev.rentbench.audit.claims.ClaimSetup.figure;
import static dev.rentbench.audit.claims.ClaimSetup.last;
import static dev.rentbench.audit.claims.ClaimSetup.overHorizons;
import static dev.rentbench.audit.claims.ClaimSetup.twoStages;

import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.StationaryRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.plan.Horizons;
import java.util.List;
import java.util.Map;

/** Checks the paper's results on regret: of several learners against stationary principals, and of EXP3 against any. */
final class RegretClaims {
    private static final List<Long> LONG = Horizons.range(100_000_000, 1_000_000_000_000L, 1);
    private static final List<Long> SHORT = Horizons.range(10_000, 10_000_000, 1);

    private static final String EXPONENT = "Exponent of T in the worst regret";

    private RegretClaims() {}

    static List<Claim> all() {
        Axes regret = overHorizons("Worst stationary regret", Axes.Scale.LOG, Double.NaN);
        return List.of(
                Claim.of(
                        "rate-one-half",
                        "SE, UCB and UE-SE-T learn at the optimal rate under stationarity.",
                        "The exponent of the worst regret from T = 1e8 to 1e12 is 0.48 to 0.56.",
                        learner -> exponent(learner, 0.48, 0.56),
                        List.of("se", "ucb", "ue-se-t"),
                        "ue",
                        regret.judgedBy(EXPONENT, "0.48 to 0.56")),
                Claim.of(
                        "rate-two-thirds",
                        "UE and UE-T have regret of order T^(2/3) under stationarity.",
                        "The same exponent is 0.65 to 0.71.",
                        learner -> exponent(learner, 0.65, 0.71),
                        List.of("ue", "ue-t"),
                        "se",
                        regret.judgedBy(EXPONENT, "0.65 to 0.71")),
                Claim.of(
                        "se-bound",
                        "SE's regret under stationarity is at most 5 sqrt(K T ln T).",
                        "The worst regret over that bound is at most 1.",
                        RegretClaims::eliminationBound,
                        List.of("se"),
                        "ue",
                        overHorizons("Regret over its bound", Axes.Scale.LOG, 1)),
                Claim.of(
                        "no-regret",
                        "EXP3 has no external regret, and so learns under stationarity too.",
                        "Mean regret over 2 sqrt(T K ln K) is at most 1, on a noisy menu and after a price cut.",
                        RegretClaims::exp3Bound,
                        List.of("exp3"),
                        "exp3-printed",
                        overHorizons("Regret over its bound", Axes.Scale.LOG, 1)),
                Claim.of(
                        "no-regret-air",
                        "A no-regret learner never does much worse than opting out: asymptotic individual"
                                + " rationality, AIR.",
                        "Against bait, a type's loss over 2 sqrt(K ln K / T) is at most 1.",
                        RegretClaims::rationality,
                        List.of("exp3"),
                        "se",
                        overHorizons("Loss over its bound", Axes.Scale.LINEAR, 1)));
    }

    private static Evidence exponent(String learner, double least, double most) {
        List<Point> curve = curve(LONG, horizon -> StationaryRegret.worst(against(learner, horizon)) / Money.UNIT);
        double exponent = Math.log(last(curve) / curve.get(0).y())
                / Math.log(curve.get(curve.size() - 1).x() / curve.get(0).x());
        return Evidence.of(learner, exponent >= least && exponent <= most, figure(exponent), curve);
    }

    private static Evidence eliminationBound(String learner) {
        List<Point> curve = curve(LONG, horizon -> {
            double bound = 5 * Math.sqrt(ACTIONS * (double) horizon * Math.log((double) horizon));
            return StationaryRegret.worst(against(learner, horizon)) / Money.UNIT / bound;
        });
        return Evidence.atMostOne(learner, curve);
    }

    private static Evidence exp3Bound(String learner) {
        Object noisy = Map.of("name", "menu", "allocation", List.of(0, 0.5, 0.9), "payment", List.of(0, 0.05, 0.2));
        List<Integer> sure = List.of(0, 1, 1);
        List<Point> curve = curve(SHORT, horizon -> {
            Object priceCut = twoStages(horizon / 10, sure, List.of(0, 0.45, 0.45), sure, List.of(0, 0.1, 0.1));
            AuditedGame audited = against(learner, horizon);
            double onNoisyMenu = audited.played(noisy, HIGH, 8, 1).mean(MatchResult::regret);
            double afterCut = audited.played(priceCut, HIGH, 8, 1).mean(MatchResult::regret);
            return Math.max(onNoisyMenu, afterCut) / regretBound(horizon);
        });
        return Evidence.atMostOne(learner, curve);
    }

    private static Evidence rationality(String learner) {
        List<Point> curve = curve(SHORT, horizon -> {
            Trial baited = against(learner, horizon).trial(Map.of("name", "bait"), 8, 1);
            return -baited.market().leastUtility() * (double) horizon / regretBound(horizon);
        });
        return Evidence.atMostOne(learner, curve);
    }

    /** Returns the bound on EXP3's total regret, 2√(T·K·ln K), in micros. */
    private static double regretBound(long horizon) {
        return 2 * Math.sqrt((double) horizon * ACTIONS * Math.log(ACTIONS)) * Money.UNIT;
    }
}
