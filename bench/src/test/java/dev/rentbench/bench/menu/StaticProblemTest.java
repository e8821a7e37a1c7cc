package dev.rentbench.bench.menu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.audit.Audit;
import dev.rentbench.bench.audit.Finding;
import dev.rentbench.bench.cli.Cli;
import dev.rentbench.bench.experiment.Population;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.reports.jmh.JsonTree;
import dev.rentbench.reports.results.AgentType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StaticProblemTest {
    /** The expected values are from SciPy's solver. */
    @Test
    void menuMatchesTheReferenceCases() throws IOException {
        Path file = Cli.resource("cases/static.json");
        for (JsonNode expected : JsonTree.parse(Files.readString(file), file)) {
            List<Object> command = new ArrayList<>(List.of(
                    "menu",
                    "--json",
                    "--types",
                    expected.get("types"),
                    "--prior",
                    expected.get("prior"),
                    "--epsilon",
                    expected.get("epsilon")));
            command.addAll(expected.get("grid").isNull() ? List.of() : List.of("--grid", expected.get("grid")));
            JsonNode actual = Cli.ok(command.toArray()).json();
            assertThat(actual.get("revenue").asDouble())
                    .as("%s", expected)
                    .isCloseTo(expected.get("revenue").asDouble(), within(1e-7));
            for (int i = 0; i < expected.path("utility").size(); i++) {
                assertThat(actual.get("utility").get(i).asDouble())
                        .isCloseTo(expected.get("utility").get(i).asDouble(), within(1e-7));
            }
        }
    }

    @Property(seed = "1", tries = 300)
    void theProgrammeAgreesWithThePostedPriceFormulaAndItsTiesCanBeBroken(@ForAll long seed) {
        Market market = market(new SplittableRandom(seed), 7);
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

    @Property(seed = "2", tries = 25)
    void noAttackThatAnAuditFindsExceedsTheCeiling(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Market market = market(random, 3);
        List<AgentType> types = IntStream.range(0, market.size())
                .mapToObj(rank -> new AgentType(
                        BigDecimal.valueOf(market.type(rank), 6), market.type(rank), market.probability(rank)))
                .toList();
        Catalog.Entry<LearnerFactory> learner = Learners.CATALOG.configure(
                List.of("ue-t", "ue-se-t", "ue-se-t-tight").get(random.nextInt(3)), Context.of(2));
        Audit audit = new Audit(
                learner,
                new Population(Money.MODEL, types, market),
                random.nextInt(2, 6),
                Optional.of(0.3),
                (horizon, effort) -> {});
        Finding finding = audit.at(List.of((long) Math.pow(10, random.nextDouble(1, 12))), false)
                .get(0);
        assertThat(finding.best().revenue().mean())
                .as("%s", finding)
                .isLessThanOrEqualTo(finding.ceiling().orElseThrow() + 1e-6);
    }

    @Property(seed = "3", tries = 400)
    void onAGridTheProgrammeAgreesWithTryingEveryAllocation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Market market = market(random, 5);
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

    /** Takes the allocations from a number's digits, and lowers payments until no constraint is broken, if that ends. */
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

    /** Coarse types and small whole weights, so that tied prices and impossible types are common. */
    private static Market market(SplittableRandom random, int mostTypes) {
        long[] types = random.longs(0, 10)
                .distinct()
                .limit(random.nextInt(1, mostTypes + 1))
                .map(step -> step * 50_000)
                .toArray();
        double[] weights = IntStream.range(0, types.length)
                .mapToDouble(i -> random.nextInt(i == 0 ? 1 : 0, 4))
                .toArray();
        return new Market(
                types,
                Arrays.stream(weights)
                        .map(weight -> weight / Arrays.stream(weights).sum())
                        .toArray());
    }
}
