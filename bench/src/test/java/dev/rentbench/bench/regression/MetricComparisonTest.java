package dev.rentbench.bench.regression;

import static dev.rentbench.bench.regression.MetricFiles.counted;
import static dev.rentbench.bench.regression.MetricFiles.judging;
import static dev.rentbench.bench.regression.MetricFiles.metric;
import static dev.rentbench.bench.regression.MetricFiles.secondary;
import static dev.rentbench.bench.regression.MetricFiles.timed;
import static dev.rentbench.bench.results.Metric.ALLOCATION;
import static dev.rentbench.bench.results.ResultFiles.CSV;
import static dev.rentbench.bench.results.ResultFiles.entry;
import static dev.rentbench.bench.results.ResultFiles.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the verdicts on secondary metrics and on exact counts. */
class MetricComparisonTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "gc.alloc.rate.norm, B/op, 100, 10000, SLOWER, 100",
        "gc.alloc.rate.norm, B/op, 100, 105, SAME, 1.05",
        "gc.alloc.rate.norm, B/op, 0, 24, SLOWER, Infinity",
        "gc.alloc.rate.norm, B/op, 0.0001, 24, SLOWER, Infinity",
        "gc.alloc.rate.norm, B/op, 24, 0, FASTER, 0",
        "gc.alloc.rate.norm, B/op, 0, 0, SAME, 1",
        "gc.alloc.rate.norm, B/op, 0.0001, 0.6, SAME, 1",
        "gc.alloc.rate.norm, B/op, 2, 2.5, SAME, 1.25",
        "gc.count, counts, 2, 3, SAME, 1.5",
        "gc.count, counts, 2, 4, SLOWER, 2",
        "safepoints.pause, ms, 20, 20, SAME, 1",
        "instructions, #/op, 300, 600, SLOWER, 2",
        "branch-misses, #/op, 0.01, 0.03, SLOWER, 3",
        "IPC, insns/clk, 3, 1.5, SLOWER, 2",
        "hits, ops/s, 100, 200, FASTER, 0.5",
        "hits, ops/s, 100, 0, SLOWER, Infinity"
    })
    void aMetricWithoutVarianceIsJudgedByItsThresholdAndDirection(
            String name, String unit, double before, double after, Verdict verdict, double slowdown)
            throws IOException {
        Comparison result = compare(
                timed(metric(name, unit, before, before)), timed(metric(name, unit, after, after, after)), name);
        assertThat(first(result).verdict()).isEqualTo(verdict);
        assertThat(first(result).slowdown()).isCloseTo(slowdown, within(1e-9));
        assertThat(result.isRegression()).isEqualTo(verdict == Verdict.SLOWER);
    }

    @Test
    void metricsShareAnErrorRateAndLeaveTheScoresAlone() throws IOException {
        String before = timed(metric("a", "#/op", Math.exp(0), Math.exp(1), Math.exp(2)), metric("b", "#/op", 1, 1));
        String after = timed(metric("a", "#/op", Math.exp(3), Math.exp(4), Math.exp(5)), metric("b", "#/op", 1, 1));
        // The logs' means differ by 3 with a standard error of sqrt(2/3). At 4 degrees of freedom, the t quantile is
        // 2.776445 for an error rate of 5%, and 3.495406 for 2.5%.
        assertThat(Math.log(first(compare(before, after, "a")).low()))
                .isCloseTo(3 - 2.776445 * Math.sqrt(2.0 / 3), within(1e-5));
        Comparison both = compare(before, after, "a", "b");
        assertThat(Math.log(first(both).low())).isCloseTo(3 - 3.495406 * Math.sqrt(2.0 / 3), within(1e-5));
        assertThat(both.changes()).isEqualTo(compare(before, after).changes());
    }

    @Test
    void noiseAloneSeldomMakesAMetricSlowerEvenNearZero() {
        Random random = new Random(1);
        BenchmarkId id = new BenchmarkId("a.B.run", "avgt", new TreeMap<>(), 1);
        for (double zeros : new double[] {0, 0.3}) {
            List<Metric> runs = Stream.generate(() -> Stream.generate(
                                    () -> List.of(random.nextDouble() < zeros ? 0 : 100 + 10 * random.nextGaussian()))
                            .limit(10)
                            .toList())
                    .map(forks -> new Metric(
                            "misses",
                            forks.stream()
                                    .mapToDouble(fork -> fork.get(0))
                                    .average()
                                    .orElseThrow(),
                            "#/op",
                            Double.NaN,
                            forks))
                    .limit(800)
                    .toList();
            int alarms = 0;
            for (int i = 0; i < runs.size(); i += 2) {
                Change change = MetricEvidence.compare(
                        id, runs.get(i), runs.get(i + 1), new MetricScale(0, 0, false), Pairing.NONE, 0.05);
                alarms += change.verdict() == Verdict.SLOWER ? 1 : 0;
            }
            // Half of the error rate is on the slower side, so 10 of the 400 are expected.
            assertThat(alarms).isBetween(2, 20);
        }
    }

    @Test
    void allocationThatJmhOmitsAtZeroIsZeroUnderEitherSpelling() throws IOException {
        String before = timed(metric("·gc.alloc.rate", "MB/sec", 0, 0, 0));
        String after = timed(metric("gc.alloc.rate", "MB/sec", 230, 229), metric(ALLOCATION, "B/op", 24, 24.001));
        assertThat(first(compare(before, after, "·" + ALLOCATION)).verdict()).isEqualTo(Verdict.SLOWER);
        assertThat(first(compare(before, before, ALLOCATION)).verdict()).isEqualTo(Verdict.SAME);
    }

    @Test
    void aPercentileIsConvertedAndFoundUnderItsOldName() throws IOException {
        Change change = first(compare(
                timed(metric("run·p0.99", "us/op", 1, 1)), timed(metric("p0.99", "ns/op", 2000, 2000)), "p0.99"));
        assertThat(change.slowdown()).isCloseTo(2, within(1e-9));
    }

    @Test
    void unitsThatCannotBeConvertedAreInconclusive() throws IOException {
        Change change = first(compare(timed(metric("size", "B", 1, 1)), timed(metric("size", "rows", 9, 9)), "size"));
        assertThat(change.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(change.note()).contains("rows");
    }

    @Test
    void aSumOverIterationsDoesNotGrowWithTheForks() throws IOException {
        // Each fork has two iterations, and JMH lists no time for an iteration without a collection.
        String before =
                entry("avgt", "ns/op", 1, "[[1, 1], [1, 1]]", secondary(metric("gc.time", "ms", 16, "[[4, 4], [8]]")));
        String after = entry(
                "avgt",
                "ns/op",
                1,
                "[[1, 1], [1, 1], [1, 1]]",
                secondary(metric("gc.time", "ms", 24, "[[8], [8], [8]]")));
        Comparison result = compare(before, after, "gc.time");
        assertThat(first(result).before()).isEqualTo(4);
        assertThat(first(result).verdict()).isEqualTo(Verdict.SAME);
        assertThat(result.warnings()).singleElement().asString().contains("gc.time", "got faster");
    }

    @Test
    void oneForkSettlesACountButNotATime() throws IOException {
        String before =
                timed(metric(ALLOCATION, "B/op", 24, "[[24, 24, 24]]"), metric("p0.99", "ns/op", 5, "[[5, 5]]"));
        String after = timed(metric(ALLOCATION, "B/op", 48, "[[48, 48, 48]]"), metric("p0.99", "ns/op", 9, "[[9, 9]]"));
        String unsteady = timed(metric(ALLOCATION, "B/op", 48, "[[8, 48, 88]]"));
        assertThat(first(compare(before, after, ALLOCATION)).verdict()).isEqualTo(Verdict.SLOWER);
        assertThat(first(compare(before, unsteady, ALLOCATION)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        Comparison time = compare(before, after, "p0.99");
        assertThat(time.isRegression()).isFalse();
        assertThat(time.fails(Set.of(Verdict.INCONCLUSIVE))).isTrue();
    }

    @Test
    void aCounterThatListsNoForksIsJudgedByItsReportedError() throws IOException {
        String counter =
                "\"cycles\": {\"score\": %d, \"scoreError\": %d, \"scoreUnit\": \"#/op\", \"rawData\": [[], []]}";
        Change change = first(compare(timed(counter.formatted(100, 3)), timed(counter.formatted(120, 4)), "cycles"));
        assertThat(change.verdict()).isEqualTo(Verdict.SLOWER);
        // Errors of 3 and 4 combine to 5.
        assertThat(change.low()).isCloseTo(1.15, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "≈ 10⁻⁴, SLOWER",
        "? 10??, SLOWER",
        "≈ 0, SLOWER",
        "24.001 ± 0.001, SAME",
        "12.000 ± 30.000, INCONCLUSIVE"
    })
    void aTextTableIsComparedWithCsv(String figures, Verdict verdict) throws IOException {
        Path text = Files.writeString(directory.resolve("a.txt"), """
                Benchmark                  (size)  Mode  Cnt     Score   Error  Units
                B.run                          10  avgt   24  1234.500 ± 1.500  us/op
                B.run:·gc.alloc.rate.norm      10  avgt   24  %s  B/op
                """.formatted(figures));
        assertThat(first(compare(text, Files.writeString(directory.resolve("b.csv"), CSV), ALLOCATION))
                        .verdict())
                .isEqualTo(verdict);
    }

    @Test
    void aDirectorysRunsAreTheForksOfItsMetrics() throws IOException {
        Path before = Files.createDirectory(directory.resolve("before"));
        Path after = Files.createDirectory(directory.resolve("after"));
        for (int run = 0; run < 3; run++) {
            file(before, timed(metric("p0.99", "us/op", 100 + run)));
            file(after, timed(metric("p0.99", "us/op", 200 + 2 * run)));
        }
        Change change = first(compare(before, after, "p0.99"));
        assertThat(change.verdict()).isEqualTo(Verdict.SLOWER);
        assertThat(change.slowdown()).isCloseTo(2, within(1e-9));
    }

    @Test
    void aMetricThatOneBenchmarkLostIsRemovedAndOneThatARunLacksIsRefused() throws IOException {
        String with = timed(metric("cycles", "#/op", 5, 5));
        String other = with.replace("run", "walk");
        Comparison result = compare(with + "," + other, timed() + "," + other, "cycles");
        assertThat(first(result).verdict()).isEqualTo(Verdict.REMOVED);
        assertThat(result.fails(Set.of(Verdict.REMOVED))).isTrue();

        Path lacking = file(directory, timed());
        assertThatThrownBy(() -> compare(file(directory, with), lacking, "cycles"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(lacking + " has no 'cycles'");
    }

    @Test
    void withoutTheFlagAWorseCountIsListedButARateIsNot() throws IOException {
        Comparison result = compare(
                timed(metric("instructions", "#/op", 300, 300), metric("disk", "MB/sec", 1, 1)),
                timed(metric("instructions", "#/op", 600, 600), metric("disk", "MB/sec", 2, 2)));
        assertThat(result.otherMetrics()).map(MetricChange::metric).containsExactly("instructions");
        assertThat(result.isRegression()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1000, 1010, SAME", "1000, 1011, SLOWER", "1010, 1000, SAME", "1011, 1000, FASTER", "0, 1, SLOWER"})
    void exactCountsNeedNoForks(long before, long after, Verdict verdict) throws IOException {
        Comparison result = compare(counted(before, before), counted(after, after), "allocations");
        assertThat(result.verdicts()).containsExactly(verdict, verdict);
        assertThat(result.threshold()).isEqualTo(0.01);
    }

    private Comparison compare(String before, String after, String... metrics) throws IOException {
        return compare(file(directory, before), file(directory, after), metrics);
    }

    private static Comparison compare(Path before, Path after, String... metrics) {
        return Comparison.of(JmhFile.read(before), JmhFile.read(after), judging(metrics));
    }

    private static Change first(Comparison result) {
        return result.metrics().get(0).change();
    }
}
