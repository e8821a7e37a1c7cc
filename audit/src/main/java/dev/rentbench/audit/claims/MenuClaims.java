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
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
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
                vanishing(
                        "grid-revenue",
                        "Limiting allocations to multiples of 1/m costs at most 1/m, and gains nothing.",
                        "On 12 priors, m times the loss is from 0 to 1.",
                        true,
                        1,
                        (market, m, lasting) -> {
                            double loss = new StaticProblem(market, lasting, 0).revenue()
                                    - new StaticProblem(market, 0, m).revenue();
                            return loss < -SOLVER_ERROR ? Double.POSITIVE_INFINITY : m * loss;
                        }),
                vanishing(
                        "epsilon-revenue",
                        "Rev^epsilon tends to Rev* as epsilon falls.",
                        "With epsilon = 1/m, the difference is at most 0.001 at m = 1e4.",
                        false,
                        0.001,
                        (market, m, lasting) -> Math.abs(
                                new StaticProblem(market, lasting + 1.0 / m, 0).revenue() - staticRevenue(market))),
                vanishing(
                        "joint-revenue",
                        "So does Rev^epsilon_(m), as epsilon falls and m grows together.",
                        "With epsilon = 1/m, the difference is at most 0.001 at m = 1e4.",
                        false,
                        0.001,
                        (market, m, lasting) -> Math.abs(
                                new StaticProblem(market, lasting + 1.0 / m, m).revenue() - staticRevenue(market))),
                vanishing(
                        "epsilon-utility",
                        "Nearly optimal menus leave every type nearly u*.",
                        "With epsilon = 1/m, no type is more than 0.002 below u* at m = 1e4.",
                        false,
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
                Claim.of(
                        "tie-breaking",
                        "Ties can be broken at an arbitrarily small cost in revenue.",
                        "With delta = 1/m, no type has two best responses and no menu loses more than delta.",
                        this::ties,
                        List.of(true),
                        false,
                        axes("Priors with a tie or too great a loss", Axes.Scale.LINEAR)));
    }

    private interface Gap {
        double of(Market market, int m, double lastingEpsilon);
    }

    /** A gap that must be within a limit on every prior, at every m or only at the last. */
    private Claim vanishing(String name, String statement, String test, boolean everywhere, double limit, Gap gap) {
        Function<Double, Evidence> check = lasting -> {
            List<Point> curve = curve(
                    FINENESS,
                    m -> markets.stream()
                            .mapToDouble(market -> gap.of(market, (int) m, lasting))
                            .max()
                            .orElseThrow());
            double figure = everywhere ? greatest(curve) : last(curve);
            return Evidence.of(
                    lasting == 0 ? "as stated" : "with epsilon kept above " + lasting,
                    figure <= limit,
                    figure(Math.rint(figure / SOLVER_ERROR) * SOLVER_ERROR),
                    curve);
        };
        return Claim.of(
                name,
                statement,
                test,
                check,
                List.of(0.0),
                LASTING,
                axes("The greatest gap on any prior", everywhere ? Axes.Scale.LINEAR : Axes.Scale.LOG));
    }

    private Evidence ties(boolean perturbed) {
        List<Point> curve = curve(FINENESS, m -> (double) markets.stream()
                .filter(market -> {
                    StaticProblem problem = new StaticProblem(market, 0, 0);
                    List<StaticProblem.Item> menu =
                            perturbed ? TieBreaking.perturb(problem, problem.menu(), 1.0 / (double) m) : problem.menu();
                    return staticRevenue(market) - problem.revenueOf(menu) > 1.0 / (double) m
                            || IntStream.range(0, market.size())
                                    .anyMatch(rank -> TieBreaking.margin(menu, problem.type(rank)) < TIE);
                })
                .count());
        return Evidence.of(
                perturbed ? "perturbed menus" : "optimal menus", greatest(curve) == 0, figure(greatest(curve)), curve);
    }

    private static double staticRevenue(Market market) {
        return StaticBenchmark.of(market).revenue() / Money.UNIT;
    }

    private static Axes axes(String title, Axes.Scale scale) {
        return new Axes(title, "m", scale, Double.NaN);
    }
}
