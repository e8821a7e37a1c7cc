package dev.rentbench.audit.claims;

import static dev.rentbench.audit.claims.ClaimSetup.curve;
import static dev.rentbench.audit.claims.ClaimSetup.figure;
import static dev.rentbench.audit.claims.ClaimSetup.greatest;
import static dev.rentbench.audit.claims.ClaimSetup.last;

import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.audit.menu.TieBreaking;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Checks the results in the paper's appendix on approximately optimal menus, using randomly generated markets. */
final class MenuClaims {
    private static final List<Long> FINENESS = List.of(2L, 10L, 100L, 1000L, 10_000L);

    /**
     * The controls add this much to epsilon, the agent's tolerance for a worse choice, so that epsilon does not fall to
     * 0.
     */
    private static final double LASTING = 0.05;

    private static final double SOLVER_ERROR = 1e-6;

    /** A type counts as indifferent between two choices if their utilities differ by less than this. */
    private static final double TIE = 1e-9;

    private static final int PRIORS = 12;

    /**
     * A value of epsilon for which the optimal allocations are sevenths, and so lie on none of the grids that are
     * checked.
     */
    private static final double OFF_GRID = 1.0 / 70;

    private static final int ALLOCATIONS = 200;

    /**
     * The controls round or perturb this many times as much as the paper allows. They need so large a factor to break a
     * bound, because losses grow with revenue, which is at most 0.3 here while the bounds allow for 1.
     */
    private static final int EXCESS = 4;

    private final List<Market> markets = new ArrayList<>();

    MenuClaims() {
        UniformRandomProvider random = new SplitMix64(1L);
        for (int i = 0; i < PRIORS; i++) {
            long[] types = random.longs(0, 10)
                    .distinct()
                    .limit(2 + i % 3)
                    .map(step -> step * 50_000)
                    .toArray();
            double[] weights = random.doubles(types.length, 0.1, 1).toArray();
            markets.add(new Market(
                    types,
                    Arrays.stream(weights)
                            .map(weight -> weight / Arrays.stream(weights).sum())
                            .toArray()));
        }
    }

    List<Claim> all() {
        return List.of(
                new Claim(
                        "grid-revenue",
                        "Limiting allocations to multiples of 1/m costs at most 1/m, and gains nothing.",
                        "On 12 priors, m times the loss is from 0 to 1. The best menu is a posted price,"
                                + " which loses nothing, so the bound is also checked with epsilon = 1/70, where the"
                                + " best allocations are fractions, and on the proof's step of rounding any"
                                + " allocation down.",
                        () -> Evidence.allOf(List.of(
                                gridOptimum("best menus", 0, m -> m),
                                gridOptimum("with epsilon", OFF_GRID, m -> m),
                                rounding("rounded allocations", 1))),
                        () -> Evidence.anyOf(
                                gridOptimum("with epsilon, all or nothing", OFF_GRID, m -> 1),
                                rounding("rounded to " + EXCESS + "/m", EXCESS)),
                        new Axes("m times the greatest loss on any prior", "m", Axes.Scale.SIGNED_LOG, 1)),
                vanishing(
                        "epsilon-revenue",
                        "Rev^epsilon tends to Rev* as epsilon falls.",
                        "With epsilon = 1/m, the difference is at most 0.001 at m = 1e4.",
                        0.001,
                        (market, m, lasting) -> Math.abs(
                                new StaticProblem(market, lasting + 1.0 / m, 0).revenue() - staticRevenue(market))),
                vanishing(
                        "joint-revenue",
                        "So does Rev^epsilon_(m), as epsilon falls and m grows together.",
                        "With epsilon = 1/m, the difference is at most 0.001 at m = 1e4.",
                        0.001,
                        (market, m, lasting) -> Math.abs(
                                new StaticProblem(market, lasting + 1.0 / m, m).revenue() - staticRevenue(market))),
                vanishing(
                        "epsilon-utility",
                        "Nearly optimal menus leave every type nearly u*.",
                        "With epsilon = 1/m, no type is more than 0.002 below u* at m = 1e4.",
                        0.002,
                        (market, m, lasting) -> {
                            List<Double> least = new StaticProblem(market, lasting + 1.0 / m, 0).leastUtilities();
                            return IntStream.range(0, market.size())
                                    .mapToDouble(rank ->
                                            (double) StaticBenchmark.of(market).utility(market.type(rank)) / Money.UNIT
                                                    - least.get(rank))
                                    .max()
                                    .orElseThrow();
                        }),
                new Claim(
                        "tie-breaking",
                        "Ties can be broken at an arbitrarily small cost in revenue.",
                        "With delta = 1/m, no type has two best responses and the greatest loss, over"
                                + " delta, is at most 1.",
                        () -> ties("perturbed menus", 1),
                        () -> Evidence.anyOf(
                                ties("optimal menus", 0), ties("perturbed by " + EXCESS + " delta", EXCESS)),
                        new Axes("The greatest loss on any prior, over delta", "m", Axes.Scale.LINEAR, 1)));
    }

    private interface Gap {
        double of(Market market, int m, double lastingEpsilon);
    }

    /**
     * Builds a claim that a gap tends to 0 as m grows, where epsilon = 1/m is how much worse than its best choice a
     * buyer will accept. The check holds if the gap is within the limit in every market at the largest m. The claim's
     * control, a case that must fail the check, adds a constant to epsilon.
     */
    private Claim vanishing(String name, String statement, String test, double limit, Gap gap) {
        Function<Double, Evidence> check = lasting -> {
            List<Point> curve = worstOverMarkets((market, m) -> gap.of(market, m, lasting));
            return Evidence.of(
                    lasting == 0 ? "as stated" : "with epsilon kept above " + lasting,
                    last(curve) <= limit,
                    figure(withoutSolverError(last(curve))),
                    curve);
        };
        Axes axes = new Axes("The greatest gap on any prior, in money a period", "m", Axes.Scale.LOG, limit);
        return Claim.of(name, statement, test, check, List.of(0.0), LASTING, axes);
    }

    private Evidence gridOptimum(String name, double epsilon, IntUnaryOperator grid) {
        return atMostOne(name, worstOverMarkets((market, m) -> {
            double loss = GridLoss.ofOptimum(market, epsilon, grid.applyAsInt(m));
            return loss < -SOLVER_ERROR ? Double.POSITIVE_INFINITY : m * loss;
        }));
    }

    private Evidence rounding(String name, int coarseness) {
        UniformRandomProvider random = new SplitMix64(1L);
        List<Point> curve = worstOverMarkets((market, m) -> IntStream.range(0, ALLOCATIONS)
                .mapToObj(i -> random.doubles(market.size()).sorted().toArray())
                .mapToDouble(allocations -> m * GridLoss.ofRounding(market, allocations, coarseness / (double) m))
                .max()
                .orElseThrow());
        return atMostOne(name, curve);
    }

    /**
     * Checks that slightly changing the payments of each optimal menu gives every buyer type a single best choice, and
     * costs at most δ = 1/m in revenue, for each m tried. The change is allowed to cost {@code deltas} times δ; with 0,
     * the menus are left as they are.
     */
    private Evidence ties(String name, int deltas) {
        List<Point> curve = new ArrayList<>();
        Set<Market> tied = new HashSet<>();
        for (long m : FINENESS) {
            double loss = 0;
            for (Market market : markets) {
                StaticProblem problem = new StaticProblem(market, 0, 0);
                List<StaticProblem.Item> menu = deltas == 0
                        ? problem.menu()
                        : TieBreaking.perturb(problem, problem.menu(), deltas / (double) m);
                loss = Math.max(loss, staticRevenue(market) - problem.revenueOf(menu));
                if (IntStream.range(0, market.size())
                        .anyMatch(rank -> TieBreaking.margin(menu, problem.type(rank)) < TIE)) {
                    tied.add(market);
                }
            }
            curve.add(new Point((double) m, (double) m * loss));
        }
        return tied.isEmpty()
                ? atMostOne(name, curve)
                : Evidence.of(name, false, "ties on " + tied.size() + " of the priors", curve);
    }

    /** Returns a curve that gives, for each m, the greatest value of the measure in any market. */
    private List<Point> worstOverMarkets(ToDoubleBiFunction<Market, Integer> measure) {
        return curve(
                FINENESS,
                m -> markets.stream()
                        .mapToDouble(market -> measure.applyAsDouble(market, (int) m))
                        .max()
                        .orElseThrow());
    }

    private static Evidence atMostOne(String name, List<Point> curve) {
        return Evidence.of(name, greatest(curve) <= 1, figure(withoutSolverError(greatest(curve))), curve);
    }

    private static double withoutSolverError(double value) {
        return Math.rint(value / SOLVER_ERROR) * SOLVER_ERROR;
    }

    private static double staticRevenue(Market market) {
        return StaticBenchmark.of(market).revenue() / Money.UNIT;
    }
}
