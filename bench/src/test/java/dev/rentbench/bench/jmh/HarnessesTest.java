package dev.rentbench.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.forks.BenchmarkCase;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.core.Game;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

class HarnessesTest {
    /** By default this runs one case of each benchmark and every principal. A thorough run tries every value. */
    @Test
    void everyHarnessRunsWithEveryValueOfEveryParameter() throws RunnerException {
        System.setProperty("jmh.ignoreLock", "true");
        Set<String> covered = new HashSet<>();
        for (BenchmarkCase entry : BenchmarkCase.all(Catalogs.with(List.of()), Map.of())) {
            Stream<String> values = entry.params().entrySet().stream()
                    .filter(param -> Boolean.getBoolean("rentbench.thorough")
                            || (entry.benchmark().contains("Platform")
                                    && param.getKey().equals("principal")))
                    .map(Object::toString);
            Stream<String> features = Stream.concat(Stream.of(""), values);
            if (covered.addAll(
                    features.map(feature -> entry.benchmark() + feature).toList())) {
                ChainedOptionsBuilder options = new OptionsBuilder()
                        .include(Pattern.quote(entry.benchmark()) + "$")
                        .forks(0)
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(1))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT);
                entry.params().forEach(options::param);
                assertThat(new Runner(options.build())
                                .runSingle()
                                .getPrimaryResult()
                                .getScore())
                        .as(entry.name())
                        .isPositive();
            }
        }
    }

    @Test
    void jmhsOwnListHasEveryBuiltIn() {
        Function<String, String[]> values = name -> BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
                .stream()
                .filter(method -> method.getUserClassQName().endsWith(name.substring(0, name.indexOf(' '))))
                .findFirst()
                .orElseThrow()
                .getParams()
                .get()
                .get(name.substring(name.indexOf(' ') + 1));

        assertThat(values.apply("Stepped learner")).containsExactlyElementsOf(Learners.CATALOG.names());
        assertThat(values.apply("Leapt learner"))
                .contains("ucb", "ue-se-t-tight")
                .doesNotContain("exp3");
        assertThat(values.apply("Platform principal"))
                .containsAll(Principals.CATALOG.names())
                .contains("replay");
    }

    /** Stored histories are filed under these names. */
    @Test
    void everyReleasedBenchmarkKeepsItsNameAndParameters() throws IOException {
        assertThat(BenchmarkCase.all(Catalogs.with(List.of()), Map.of()))
                .allMatch(entry -> entry.benchmark().startsWith("dev.rentbench.bench.jmh."))
                .extracting(BenchmarkCase::name)
                .containsAll(Files.readAllLines(Path.of("..", "released", "benchmarks.txt")));
    }

    @Property(seed = "1", tries = 60)
    @Tag("thorough")
    void rivalRulesAgreeOnManyMoreSeeds(@ForAll long seed) {
        rivalRulesDecideAsTheLearnerDeclares(seed);
    }

    @Property(seed = "1", tries = 10)
    void rivalRulesDecideAsTheLearnerDeclares(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int actions = 1 << random.nextInt(1, 7);
        Rules.Radius radius = ((DeclaresRules) Learners.named("se"))
                .rules(new Game(actions, 1_000_000), 0)
                .elimination()
                .orElseThrow();
        List<EliminationRule> rules = EliminationRule.NAMES.stream()
                .filter(name -> !name.equals("shipped"))
                .map(name -> EliminationRule.named(name, new long[actions], 1_000_000, 0))
                .toList();
        EliminationRule shipped = EliminationRule.named("shipped", new long[actions], 1_000_000, 0);
        long[] totals = new long[actions];
        Set<Boolean> decisions = new HashSet<>();
        for (long plays = 1; plays <= 6000; plays++) {
            // The first action leads for a while and then falls back, so the decision changes both ways.
            long lead = plays < 3500 ? 250_000 : -250_000;
            long[] payoffs = IntStream.range(0, actions)
                    .mapToLong(action -> random.nextLong(-240_000, 240_000) + (action == 0 ? lead : 0))
                    .toArray();
            Arrays.setAll(totals, action -> totals[action] + payoffs[action]);
            long spread = Arrays.stream(totals).max().orElseThrow()
                    - Arrays.stream(totals).min().orElseThrow();
            boolean expected = (double) spread > 2 * radius.ofTotal(plays);
            // The learner drops an action for good, so it is compared only up to its first elimination.
            if (!decisions.contains(true)) {
                assertThat(shipped.update(payoffs, 0)).isEqualTo(expected);
            }
            decisions.add(expected);
            assertThat(rules.stream().map(rule -> rule.update(payoffs, 0)).toList())
                    .containsOnly(expected);
        }
        assertThat(decisions).hasSize(2);
    }

    @Test
    void theLoopHasEveryLearnerOfTheCatalogue() {
        assertThat(BenchmarkCase.all(Catalogs.with(List.of()), Map.of()).stream()
                        .map(entry -> entry.params().get("phase")))
                .contains("ue-se-t-tight:settled")
                .containsAll(Catalogs.with(List.of()).learnersServedBy(Engine.LEAP).stream()
                        .map(name -> name + ":settled")
                        .toList());
    }

    @Test
    void everyStorageKeepsTheSameBounds() {
        for (String name : ActionStatistics.NAMES) {
            ActionStatistics statistics = ActionStatistics.named(name, 3, 100);
            double bound = statistics.record(2, 1, 150_000);
            statistics.record(1, 0, 500_000);
            // 51 wins at 0.4, less the payment, over 101 plays.
            assertThat(statistics.bound(2))
                    .as(name)
                    .isEqualTo(bound)
                    .isCloseTo(20_250_000.0 / 101 + 1e6 * Math.sqrt(2 * Math.log(1e12) / 101), within(1e-6));
            assertThat(statistics.bound(0) - statistics.bound(1)).as(name).isGreaterThan(500_000.0 / 101);
        }
    }

    /** A harness that times only rivals cannot notice when the product gets slower. */
    @Test
    void everyBenchmarkHasACaseThatRunsTheProduct() {
        List<BenchmarkCase> all = BenchmarkCase.all(Catalogs.with(List.of()), Map.of());
        List<BenchmarkCase> own =
                all.stream().filter(entry -> !Ranking.isRival(entry.params())).toList();

        assertThat(own.stream().map(BenchmarkCase::benchmark).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        all.stream().map(BenchmarkCase::benchmark).distinct().toList());
        assertThat(own.stream()
                        .filter(BenchmarkCase::isQuick)
                        .map(entry -> entry.name().split(" ", 2)[0]))
                .contains("Confidence.ucbIndex", "Confidence.klUcbBound", "Confidence.elimination")
                .contains("Confidence.drift", "Confidence.passes", "Bookkeeping.periods", "Generator.longs");
    }

    /**
     * An engine silently gives way to another if it cannot play a match, and the benchmark would then time that one.
     */
    @Test
    void wholeMatchesArePlayedByTheEngineThatTheyName() {
        Catalogs catalogs = Catalogs.with(List.of());
        for (String learner : catalogs.learnersServedBy(Engine.LEAP)) {
            for (Object principal : List.of(Scenarios.spreadMenu(4), "bait")) {
                assertThat(Engine.LEAP.serving(Scenarios.match(learner, principal, 4, "1e12"), 1))
                        .as(learner)
                        .isEqualTo(Engine.LEAP);
            }
        }
        for (String learner : catalogs.learnersServedBy(Engine.TAU_LEAP)) {
            for (String market : List.of("menu", "tied", "log", "cut")) {
                Object principal = Approximated.principal(market, 4, "1e12");
                assertThat(Engine.TAU_LEAP.serving(Scenarios.match(learner, principal, 4, "1e12"), 1))
                        .as("%s in %s", learner, market)
                        .isEqualTo(Engine.TAU_LEAP);
            }
        }
    }

    @Test
    void theShippedSourceDrawsTheBitsOfAMatch() {
        Generator generator = new Generator();
        generator.source = "shipped";
        generator.setUp();
        Seed seed = new Generator().nextSeed();
        long[] ofMatch = new XoRoShiRo128PlusPlus(seed.outcomesLow(), seed.outcomesHigh())
                .longs(2000)
                .toArray();

        assertThat(ofMatch).containsSequence(generator.longs());
    }
}
