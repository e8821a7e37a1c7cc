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
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** What the paper's appendix says of approximate mechanism design, on generated priors. */
final class MenuClaims {
    private static final List<Long> FINENESS = List.of(2L, 10L, 100L, 1000L, 10_000L);

    /** The slack of an agent whose errors do not vanish. */
    private static final double LASTING = 0.05;

    private static final double SOLVER_ERROR = 1e-6;

    /** Utilities this close are a tie. */
    private static final double TIE = 1e-9;

    private static final int PRIORS = 12;

    /** A slack whose optimal allocations, in sevenths, lie on none of the grids. */
    private static final double OFF_GRID = 1.0 / 70;

    private static final int ALLOCATIONS = 200;

    /** The controls err by this factor. Losses scale with revenue, which is at most 0.3 here, where the bounds allow 1. */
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
                        "On 12 priors, m times the loss is from 0 to 1. The best menu is a posted price, which loses nothing, so the bound is also checked with epsilon = 1/70, where the best allocations are fractions, and on the proof's step of rounding any allocation down.",
                        Evidence.forAll(
                                Supplier<Evidence>::get,
                                List.<Supplier<Evidence>>of(
                                        () -> gridOptimum("best menus", 0, m -> m),
                                        () -> gridOptimum("with epsilon", OFF_GRID, m -> m),
                                        () -> rounding("rounded allocations", 1))),
                        () -> Controls.anyOf(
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
                        "With delta = 1/m, no type has two best responses and the greatest loss, over delta, is at most 1.",
                        () -> ties("perturbed menus", 1),
                        () -> Controls.anyOf(
                                ties("optimal menus", 0), ties("perturbed by " + EXCESS + " delta", EXCESS)),
                        new Axes("The greatest loss on any prior, over delta", "m", Axes.Scale.LINEAR, 1)));
    }

    private interface Gap {
        double of(Market market, int m, double lastingEpsilon);
    }

    /** A gap that must be within a limit on every prior at the last m. */
    private Claim vanishing(String name, String statement, String test, double limit, Gap gap) {
        Function<Double, Evidence> check = lasting -> {
            List<Point> curve = curve(FINENESS, m -> worstPrior(market -> gap.of(market, (int) m, lasting)));
            return Evidence.of(
                    lasting == 0 ? "as stated" : "with epsilon kept above " + lasting,
                    last(curve) <= limit,
                    figure(withoutSolverError(last(curve))),
                    curve);
        };
        return Claim.of(
                name,
                statement,
                test,
                check,
                List.of(0.0),
                LASTING,
                new Axes("The greatest gap on any prior, in money a period", "m", Axes.Scale.LOG, limit));
    }

    private Evidence gridOptimum(String name, double epsilon, IntUnaryOperator grid) {
        return atMostOne(
                name,
                curve(
                        FINENESS,
                        m -> worstPrior(market -> {
                            double loss = GridLoss.ofOptimum(market, epsilon, grid.applyAsInt((int) m));
                            return loss < -SOLVER_ERROR ? Double.POSITIVE_INFINITY : (double) m * loss;
                        })));
    }

    private Evidence rounding(String name, int coarseness) {
        UniformRandomProvider random = new SplitMix64(1L);
        return atMostOne(
                name,
                curve(
                        FINENESS,
                        m -> worstPrior(market -> Stream.generate(() ->
                                        random.doubles(market.size()).sorted().toArray())
                                .limit(ALLOCATIONS)
                                .mapToDouble(allocations ->
                                        (double) m * GridLoss.ofRounding(market, allocations, coarseness / (double) m))
                                .max()
                                .orElseThrow())));
    }

    /** Perturbs the optimal menus by so many times delta. */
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

    private double worstPrior(ToDoubleFunction<Market> measure) {
        return markets.stream().mapToDouble(measure).max().orElseThrow();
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
