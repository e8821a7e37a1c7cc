package dev.rentbench.audit.claims;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.Measure;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** The paper's probe against each no-regret learner, at the length that the paper derives from that learner's bound. */
final class NoRegretProbes {
    static final double EPSILON = 0.2;

    /** A probe fits if it takes at most this share of the match, which is what the proof can spare for it. */
    private static final double MOST_PROBING = EPSILON / 2;

    private static final List<Long> HORIZONS = List.of(1_000_000_000L, 100_000_000_000L, Game.MAX_HORIZON);

    /** These leap slowly at the longest horizon, and their probes are a negligible part of the one before. */
    private static final Set<String> SETTLED_EARLY = Set.of("exp3", "swap-regret");

    /** At the horizon that decides. If the probe mistakes the type in just one of so many, the check fails. */
    private static final int REPLICATIONS = 8;

    private static final double K = ClaimSetup.ACTIONS;

    /** By learner, its bound on regret at a horizon, from the paper that its class cites. */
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
     * The least share of a type's value that the probe takes, at each horizon where it fits. The lower end of its 95%
     * interval at the last decides; the others are only charted, from one match each.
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
                        : ExtractionClaims.leastShareOfValuePaid(probe(learner, horizon, length(learner, horizon), 1)));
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

    /** The least, over the types, of the lower end of the interval on the share of its value that a type pays. */
    static double assuredShare(Trial trial) {
        return trial.market().byType().stream()
                .mapToDouble(summary -> summary.get(Measure.REVENUE).low()
                        / (double) summary.type().micros())
                .min()
                .orElseThrow();
    }

    /** For two types. A learner without a bound gets that of EXP3. */
    static long length(String learner, long horizon) {
        Market market = ClaimSetup.market();
        double bound = Objects.requireNonNull(REGRET_BOUNDS.getOrDefault(learner, REGRET_BOUNDS.get("exp3")))
                .applyAsDouble((double) horizon);
        double errorPerProbe = 1 - Math.sqrt(1 - EPSILON / 2);
        double halfGap = (double) (market.type(1) - market.type(0)) / 2 / Money.UNIT;
        return (long) Math.ceil(2 / errorPerProbe / halfGap * bound);
    }
}
