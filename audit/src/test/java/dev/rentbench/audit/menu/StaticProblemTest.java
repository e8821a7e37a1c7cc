package dev.rentbench.audit.menu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.core.Market;
import dev.rentbench.core.StaticBenchmark;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

class StaticProblemTest {
    @Property(seed = "1", tries = 300)
    void theProgrammeAgreesWithThePostedPriceFormulaAndItsTiesCanBeBroken(@ForAll long seed) {
        Market market = RandomMarkets.of(new SplittableRandom(seed), 7);
        StaticProblem problem = new StaticProblem(market, 0, 0);
        StaticBenchmark formula = StaticBenchmark.of(market);
        assertThat(problem.revenue()).isCloseTo(formula.revenue() / 1e6, within(1e-9));
        List<Double> utilities = problem.leastUtilities();
        List<StaticProblem.Item> strict = TieBreaking.perturb(problem, problem.menu(), 0.001);
        assertThat(problem.revenueOf(strict)).isGreaterThan(problem.revenue() - 0.001);
        for (int rank = 0; rank < market.size(); rank++) {
            assertThat(utilities.get(rank)).isCloseTo((double) formula.utility(market.type(rank)) / 1e6, within(1e-7));
            assertThat(TieBreaking.margin(strict, problem.type(rank))).isGreaterThan(1e-9);
        }
    }

    @Property(seed = "3", tries = 100)
    void onAGridTheProgrammeAgreesWithTryingEveryAllocationInAFewMarkets(@ForAll long seed) {
        onAGridTheProgrammeAgreesWithTryingEveryAllocation(seed);
    }

    @Tag("thorough")
    @Property(seed = "3", tries = 400)
    void onAGridTheProgrammeAgreesWithTryingEveryAllocation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Market market = RandomMarkets.of(random, 5);
        StaticProblem problem =
                new StaticProblem(market, List.of(0.0, 0.003, 0.01, 0.08).get(random.nextInt(4)), random.nextInt(1, 6));
        List<List<StaticProblem.Item>> menus = IntStream.range(0, (int) Math.pow(problem.grid() + 1, market.size()))
                .mapToObj(code -> dearestMenu(problem, code))
                .flatMap(Optional::stream)
                .toList();
        double revenue = menus.stream().mapToDouble(problem::revenueOf).max().orElseThrow();
        assertThat(problem.revenue()).isCloseTo(revenue, within(1e-8));
        assertThat(problem.revenueOf(problem.menu())).isCloseTo(revenue, within(1e-6));
        List<Double> least = problem.leastUtilities();
        IntStream.range(0, market.size())
                .forEach(rank -> assertThat(least.get(rank))
                        .isCloseTo(
                                menus.stream()
                                        .filter(menu -> problem.revenueOf(menu) > revenue - 1e-12)
                                        .mapToDouble(menu -> menu.get(rank).utility(problem.type(rank)))
                                        .min()
                                        .orElseThrow(),
                                within(1e-6)));
    }

    /**
     * Takes the allocations from a number's digits, and lowers payments until no constraint is broken, if that ends.
     */
    private static Optional<List<StaticProblem.Item>> dearestMenu(StaticProblem problem, int code) {
        int size = problem.market().size();
        double[] x = IntStream.range(0, size)
                .mapToDouble(i ->
                        (double) (code / (int) Math.pow(problem.grid() + 1, i) % (problem.grid() + 1)) / problem.grid())
                .toArray();
        double[] p = IntStream.range(0, size)
                .mapToDouble(i -> Math.min(0.5, problem.type(i) * x[i] + problem.epsilon()))
                .toArray();
        boolean settled = false;
        for (int round = 0; round <= size && !settled; round++) {
            settled = true;
            for (int pair = 0; pair < size * size; pair++) {
                int i = pair / size;
                double most = p[pair % size] + problem.type(i) * (x[i] - x[pair % size]) + problem.epsilon();
                settled &= p[i] <= most + 1e-13;
                p[i] = Math.min(p[i], most);
            }
        }
        return settled && Arrays.stream(p).allMatch(payment -> payment > -1e-13)
                ? Optional.of(IntStream.range(0, size)
                        .mapToObj(i -> new StaticProblem.Item(x[i], p[i]))
                        .toList())
                : Optional.empty();
    }
}
