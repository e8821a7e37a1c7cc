package dev.rentbench.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.ForkGroups;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Score;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The error rates that {@code docs/reference/regression.md} quotes, on seeded synthetic results. */
class ErrorRatesTest {
    private static final int SUITES = 500;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"0.05", "0"})
    @Tag("thorough")
    void unchangedCodeRarelyFailsTheGate(double threshold) {
        long alarms = IntStream.range(0, SUITES)
                .filter(i -> Comparison.of(suite(1), suite(1), threshold).isRegression())
                .count();
        System.out.println("False alarms at threshold " + threshold + ": " + alarms + " of " + SUITES);
        assertThat(alarms).isLessThanOrEqualTo(SUITES / 20);
    }

    @Test
    void oneBenchmarkThatIsATenthSlowerIsCaught() {
        int suites = Boolean.getBoolean("rentbench.thorough") ? SUITES : 50;
        long caught = IntStream.range(0, suites)
                .mapToObj(i -> Comparison.of(suite(1), suite(1.1), 0.05).changes())
                .filter(changes -> changes.stream()
                        .anyMatch(change -> change.verdict() == Verdict.SLOWER
                                && change.id().benchmark().equals("b0")))
                .count();
        System.out.println("Slowdowns caught: " + caught + " of " + suites);
        assertThat(caught).isGreaterThanOrEqualTo(suites * 9 / 10);
    }

    @Test
    void changePointsAreRareInNoiseAndFoundWhereTheyAre() {
        Function<IntUnaryOperator, List<Integer>> find = level -> new ChangePoints(IntStream.range(0, 40)
                        .mapToDouble(i -> 0.15 * level.applyAsInt(i) + 0.03 * random.nextGaussian())
                        .toArray())
                .find(0.05, Math.log(1.05)).stream().map(History.Shift::index).toList();
        long alarms = IntStream.range(0, SUITES)
                .filter(i -> !find.apply(run -> 0).isEmpty())
                .count();
        long exact = IntStream.range(0, SUITES)
                .filter(i -> find.apply(run -> run >= 12 && run < 25 ? 1 : 0).equals(List.of(12, 25)))
                .count();
        System.out.println(
                "False change points: " + alarms + "; both commits named exactly: " + exact + " of " + SUITES);
        long fooled = IntStream.range(0, SUITES)
                .filter(i -> !find.apply(run -> run == i % 40 ? 3 : 0).isEmpty())
                .count();
        System.out.println("Change points from one odd run: " + fooled + " of " + SUITES);
        assertThat(fooled).isLessThanOrEqualTo(SUITES / 20);
        assertThat(alarms).isLessThanOrEqualTo(SUITES / 20);
        assertThat(exact).isGreaterThanOrEqualTo(SUITES * 9 / 10);
    }

    @Test
    void forksInTwoGroupsAreToldFromPlainNoise() {
        IntFunction<double[]> forks = high -> IntStream.range(0, 12)
                .mapToDouble(fork -> (fork < high ? 0.15 : 0) + 0.01 * random.nextGaussian())
                .toArray();
        long alarms = IntStream.range(0, SUITES)
                .filter(i -> ForkGroups.gap(DoubleStream.generate(() -> 0.05 * random.nextGaussian())
                                .limit(12)
                                .toArray())
                        > 0)
                .count();
        System.out.println("Two groups seen in plain noise: " + alarms + " of " + SUITES);
        assertThat(alarms).isLessThanOrEqualTo(SUITES / 20);
        for (int high = 2; high <= 10; high++) {
            assertThat(ForkGroups.gap(forks.apply(high))).isCloseTo(0.15, within(0.03));
        }
        assertThat(ForkGroups.gap(forks.apply(1))).isZero();
    }

    @Test
    void turnsSeeThroughAMachineWhoseSpeedSwingsButNotPastRarePauses() {
        Function<DoubleUnaryOperator, Change> compare = slowed -> {
            List<List<Double>> before = Stream.generate(() -> Stream.generate(
                                    () -> 100 * Math.exp(0.3 * random.nextDouble()))
                            .limit(60)
                            .toList())
                    .limit(6)
                    .toList();
            List<List<Double>> after = before.stream()
                    .map(turns -> turns.stream()
                            .map(cost -> slowed.applyAsDouble(cost) * Math.exp(0.02 * random.nextGaussian()))
                            .toList())
                    .toList();
            BenchmarkId id = new BenchmarkId("b", "avgt", new TreeMap<>(), 1);
            return Change.of(
                    new Score(id, 100, "ns/op", before, Map.of(), Map.of()),
                    new Score(id, 100, "ns/op", after, Map.of(), Map.of()),
                    Pairing.TURNS,
                    0.01,
                    0.02);
        };
        assertThat(compare.apply(cost -> cost).verdict()).isEqualTo(Verdict.SAME);
        assertThat(compare.apply(cost -> 1.03 * cost).verdict()).isEqualTo(Verdict.SLOWER);
        AtomicInteger turn = new AtomicInteger();
        assertThat(compare.apply(cost -> turn.incrementAndGet() % 10 == 0 ? 3 * cost : cost)
                        .verdict())
                .isEqualTo(Verdict.SLOWER);
    }

    /** Fifty benchmarks of ten forks with 3% noise, the first of them slowed by a factor. */
    private JmhFile suite(double slowdown) {
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        for (int i = 0; i < 50; i++) {
            BenchmarkId id = new BenchmarkId("b" + i, "avgt", new TreeMap<>(), 1);
            double mean = i == 0 ? 100 * slowdown : 100;
            scores.put(
                    id,
                    new Score(
                            id,
                            mean,
                            "ns/op",
                            Stream.generate(() -> List.of(mean * (1 + 0.03 * random.nextGaussian())))
                                    .limit(10)
                                    .toList(),
                            Map.of(),
                            Map.of()));
        }
        return new JmhFile(Path.of("suite"), scores, Optional.empty(), false, List.of());
    }
}
