package dev.rentbench.audit.claims;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * Checks that the principal {@code probe} takes nearly the whole value from each no-regret learner. The probe has the
 * length that the paper derives from that learner's regret bound.
 */
final class NoRegretProbes {
    static final double EPSILON = 0.2;

    /**
     * A horizon is checked only if the probe takes at most this share of the match, which is all that the paper's proof
     * allows for probing.
     */
    private static final double MOST_PROBING = EPSILON / 2;

    private static final List<Long> HORIZONS = List.of(1_000_000_000L, 100_000_000_000L, Game.MAX_HORIZON);

    /**
     * These learners skip the longest horizon, where even an approximate simulation of them is slow. At the next
     * shorter horizon, the attack already spends a negligible part of the match finding out their value.
     */
    private static final Set<String> SETTLED_EARLY = Set.of("exp3", "swap-regret");

    /**
     * How many matches of each type are played at the horizon that decides the check. With this few, the check fails if
     * the probe mistakes the type even once.
     */
    private static final int REPLICATIONS = 8;

    private static final double K = ClaimSetup.ACTIONS;

    /**
     * Each learner's bound on regret as a function of the horizon, taken from the paper that the learner's class cites.
     */
    private static final Map<String, DoubleUnaryOperator> REGRET_BOUNDS = Map.of(
            "exp3", t -> 2 * Math.sqrt(t * K * Math.log(K)),
            "exp3-s", t -> 2 * Math.sqrt((Math.E - 1) * K * t * (2 * Math.log(K * t) + Math.E)),
            "swap-regret", t -> K * Math.sqrt(2 * t * Math.log(K)),
            "ogd", t -> 3 * Math.cbrt(K * K * t * t / 2),
            "tsallis-inf", t -> 4 * Math.sqrt(K * t) + 1);

    private NoRegretProbes() {}

    static List<String> learners() {
        return Learners.CATALOG.names().stream()
                .filter(REGRET_BOUNDS::containsKey)
                .toList();
    }

    /**
     * Checks that the attack {@code probe} makes every buyer type pay nearly its whole value. It measures the lowest
     * share paid, at each horizon that is long enough for the attack to find out the value. The lower end of the 95%
     * interval at the longest of these horizons decides the check. The shorter horizons are only charted, from one
     * match each.
     */
    static Claim.Evidence check(String learner) {
        List<Long> fitting = HORIZONS.stream()
                .filter(horizon -> horizon < Game.MAX_HORIZON || !SETTLED_EARLY.contains(learner))
                .filter(horizon -> (double) length(learner, horizon) <= MOST_PROBING * (double) horizon)
                .toList();
        long deciding = fitting.get(fitting.size() - 1);
        double share = assuredShare(probe(learner, deciding, length(learner, deciding), REPLICATIONS));
        List<Point> curve = ClaimSetup.curve(
                fitting,
                horizon -> horizon == deciding
                        ? share
                        : ExtractionClaims.leastSharePaid(
                                probe(learner, horizon, length(learner, horizon), 1), Estimate::mean));
        return Claim.Evidence.of(
                learner,
                share >= 1 - EPSILON,
                (REGRET_BOUNDS.containsKey(learner) ? "~" : "") + ClaimSetup.figure(share),
                curve);
    }

    static Trial probe(String learner, long horizon, long length, int replications) {
        return ClaimSetup.against(learner, horizon)
                .approximate()
                .trial(Map.of("name", "probe", "epsilon", EPSILON, "probe-length", length), replications, 1);
    }

    /**
     * Returns the lowest ratio, over the buyer types, of payment per period to value of a win. Each payment is taken at
     * the lower end of its 95% interval.
     */
    static double assuredShare(Trial trial) {
        return ExtractionClaims.leastSharePaid(trial, Estimate::low);
    }

    /**
     * Returns for how many periods the attack {@code probe} holds a test price to find out the buyer's value, by the
     * paper's formula for two possible values. A learner with no known regret bound is given that of EXP3.
     */
    static long length(String learner, long horizon) {
        Market market = ClaimSetup.market();
        double bound = Objects.requireNonNull(REGRET_BOUNDS.getOrDefault(learner, REGRET_BOUNDS.get("exp3")))
                .applyAsDouble((double) horizon);
        double errorPerProbe = 1 - Math.sqrt(1 - EPSILON / 2);
        double halfGap = (double) (market.type(1) - market.type(0)) / 2 / Money.UNIT;
        return (long) Math.ceil(2 / errorPerProbe / halfGap * bound);
    }
}
