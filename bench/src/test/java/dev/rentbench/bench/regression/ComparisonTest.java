package dev.rentbench.bench.regression;

import static dev.rentbench.bench.results.ResultFiles.CSV;
import static dev.rentbench.bench.results.ResultFiles.STEADY;
import static dev.rentbench.bench.results.ResultFiles.entry;
import static dev.rentbench.bench.results.ResultFiles.oneFork;
import static dev.rentbench.bench.results.ResultFiles.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.ResultFiles;
import dev.rentbench.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks comparisons against mistakes that this tool or other benchmark comparers have made. */
class ComparisonTest {
    private static final String HALF = "[[50], [50.5], [49.5], [50.2], [49.8]]";

    @TempDir
    Path directory;

    @Test
    void fallingThroughputIsSlowerAndFallingTimeIsFaster() throws IOException {
        Comparison throughput =
                compare(entry("thrpt", "ops/s", 100, STEADY, ""), entry("thrpt", "ops/s", 50, HALF, ""));
        assertThat(throughput.isRegression()).isTrue();
        assertThat(first(throughput).slowdown()).isCloseTo(2, within(0.001));
        assertThat(verdicts(compare(entry("avgt", "ns/op", 100, STEADY, ""), entry("avgt", "ns/op", 50, HALF, ""))))
                .containsExactly(Verdict.FASTER);
    }

    @Test
    void theIntervalIsWelchsOnTheLogsOfForkMeans() throws IOException {
        // The logs are 0, 1, 2 against 3, 4, 5. Their means differ by 3 with a standard error of sqrt(2/3), and the
        // t quantile at 4 degrees of freedom is 2.776445.
        Function<Integer, String> forks = from -> IntStream.range(from, from + 3)
                .mapToObj(log -> "[" + Math.exp(log) + "]")
                .toList()
                .toString();
        Change change = first(
                compare(entry("avgt", "s/op", 1, forks.apply(0), ""), entry("avgt", "s/op", 1, forks.apply(3), "")));
        assertThat(Math.log(change.low())).isCloseTo(3 - 2.776445 * Math.sqrt(2.0 / 3), within(1e-5));
    }

    @Test
    void anEntryIsItsNameModeParametersAndThreadsAndNoneVanishes() throws IOException {
        String plain = entry("avgt", "ns/op", 100, STEADY, "");
        String shared = String.join(
                ",",
                plain,
                entry("thrpt", "ops/s", 100, STEADY, ""),
                plain.replace("\"threads\": 1", "\"threads\": 2"));
        Comparison result = compare(
                file(
                        shared,
                        entry("avgt", "ns/op", 100, STEADY, "\"params\": {\"n\": \"1\", \"k\": \"2\"},"),
                        entry("avgt", "ns/op", 1, STEADY, "\"params\": {\"n\": \"5\"},")),
                file(
                        shared,
                        entry("avgt", "ns/op", 100, STEADY, "\"params\": {\"k\": \"2\", \"n\": \"1\"},"),
                        entry("avgt", "ns/op", 1, STEADY, "\"params\": {\"n\": \"6\"},")));
        assertThat(verdicts(result))
                .map(Verdict::toString)
                .containsExactly("removed", "added", "same", "same", "same", "same");
    }

    @Test
    void unitsAreConverted() throws IOException {
        Comparison times = compare(
                entry("avgt", "us/op", 1, "[[1], [1.001]]", ""), entry("avgt", "ns/op", 1000, "[[1000], [1001]]", ""));
        assertThat(first(times).slowdown()).isCloseTo(1, within(1e-9));
        Comparison rates = compare(entry("thrpt", "ops/ms", 1, "[]", ""), entry("thrpt", "ops/s", 500, "[]", ""));
        assertThat(first(rates).slowdown()).isCloseTo(2, within(1e-9));
    }

    @Test
    void iterationsOfOneForkProveNothingButTheRatioIsShown() throws IOException {
        Comparison result = compare(
                entry("avgt", "ns/op", 100, "[[100, 100, 100, 100]]", ""),
                entry("avgt", "ns/op", 200, "[[200, 200, 200, 200]]", ""));
        assertThat(result.isRegression()).isFalse();
        assertThat(verdicts(result)).containsExactly(Verdict.INCONCLUSIVE);
        assertThat(first(result).slowdown()).isCloseTo(2, within(1e-9));
    }

    @Test
    void noisyForksAreInconclusiveAndSayHowManyWouldDo() throws IOException {
        Change change = first(compare(
                entry("avgt", "ns/op", 100, "[[80], [100], [125]]", ""),
                entry("avgt", "ns/op", 120, "[[96], [120], [150]]", "")));
        // A deviation of 0.223 against a shift of 0.182 needs 2 (2.06 · 0.223 / 0.182)² = 12.7 forks.
        assertThat(change.forksNeeded()).hasValue(13);
    }

    @Test
    void scoresThatAreNotFiniteAreInconclusive() throws IOException {
        String odd = entry("avgt", "ns/op", 1, "[[\"+INF\"], [\"NaN\"]]", "")
                .replace("\"score\": 1.0", "\"score\": \"NaN\"");
        assertThat(verdicts(compare(odd, odd))).containsExactly(Verdict.INCONCLUSIVE);
    }

    @Test
    void newAllocationAndAnotherJvmAreFlaggedWithoutFailing() throws IOException {
        String before = "\"vmVersion\": \"17\", \"secondaryMetrics\": {\"·gc.alloc.rate\": {\"score\": 0}},";
        String after = "\"vmVersion\": \"25\", \"secondaryMetrics\": {\"gc.alloc.rate.norm\": {\"score\": 24}},";
        Comparison result =
                compare(entry("avgt", "ns/op", 100, STEADY, before), entry("avgt", "ns/op", 100, STEADY, after));
        assertThat(result.isRegression()).isFalse();
        assertThat(first(result).newAllocation()).isEqualTo(24);
        assertThat(result.warnings()).containsExactly("different JVMs: 17 before, 25 after");
    }

    @Test
    void aChangedSettingIsWarnedOf() {
        assertThat(warnings("batch-a.json", "batch-b.json")).contains("batch sizes: 100 before, 1000 after");
        assertThat(warnings("jdk-a.json", "jdk-b.json")).contains("1.8.0_131 before, 11.0.2 after", "-Xint after");
        assertThat(warnings("jdk-b.json", "jdk-b.json")).isEmpty();
    }

    @Test
    void csvColumnsMayComeInAnyOrderAndLetterCase() throws IOException {
        Path shuffled = Files.writeString(
                directory.resolve("b.csv"),
                "PARAM: SIZE;UNIT;SCORE;MODE;THREADS;BENCHMARK\n10;us/op;2469;avgt;1E+00;a.B.run\n");
        assertThat(first(compare(Files.writeString(directory.resolve("a.csv"), CSV), shuffled))
                        .slowdown())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void benchmarksMatchWhateverTheLetterCaseOfAHeader() {
        assertThat(compare(stored("jmh-header-case.csv"), stored("jmh-reference.csv"))
                        .changes())
                .hasSize(3)
                .allMatch(change -> change.slowdown() == 1);
    }

    @Test
    void aTextTablePairsWithAFileOfFullNames() {
        assertThat(compare(stored("de.txt"), stored("ar.csv")).changes())
                .hasSize(2)
                .allMatch(change -> Double.isFinite(change.slowdown()));
    }

    @Test
    void aDirectorysRunsAreItsForks() throws IOException {
        for (int run = 0; run < 5; run++) {
            oneFork(directory, "a/" + run, 100 + run, "");
            oneFork(directory, "b/" + run, 200 + run, "");
        }
        Comparison result = compare(directory.resolve("a"), directory.resolve("b"));
        assertThat(result.isRegression()).isTrue();
        assertThat(first(result).slowdown()).isCloseTo(202.0 / 102, within(0.001));
    }

    @Test
    void aRunsLogIsNoSecondFork() throws IOException {
        for (int score : new int[] {100, 120}) {
            Files.writeString(
                    oneFork(directory, score + "/run", score, "").resolveSibling("run.log"),
                    "Benchmark Mode Cnt Score Error Units\nB.run avgt 5 " + score + ".001 ± 0.1 ns/op\n");
        }
        Comparison result = compare(directory.resolve("100"), directory.resolve("120"));
        assertThat(result.isRegression()).isFalse();
        assertThat(first(result).note()).contains("fewer than 2 forks");
    }

    @Test
    void aFileThatIsNotWholeJmhResultsNeverPasses() throws IOException {
        Path good = file(entry("avgt", "ns/op", 100, STEADY, ""));
        String json = Files.readString(good);
        Map<String, String> errorsByContent = Map.ofEntries(
                Map.entry("", "empty"),
                Map.entry("[]", "no benchmark results"),
                Map.entry("{}", "not JMH"),
                Map.entry("[{\"a\": 1}]", "not JMH"),
                Map.entry("[".repeat(9999), "nested deeper"),
                Map.entry(json.substring(0, 90), "truncated"),
                Map.entry(json + "[]", "not valid JSON"),
                Map.entry(CSV.substring(0, 115), "truncated"),
                Map.entry(json.replace("run", "walk"), "no benchmark in common"),
                Map.entry(json.replace("ns/op", "ops/s"), "unit"));
        for (Map.Entry<String, String> fault : errorsByContent.entrySet()) {
            Path bad = Files.writeString(directory.resolve("bad"), fault.getKey());
            assertThatThrownBy(() -> compare(good, bad))
                    .isInstanceOf(BadInputException.class)
                    .message()
                    .contains(fault.getValue(), "bad")
                    .doesNotContain("Exception")
                    .hasLineCount(1);
        }
    }

    private Path file(String... entries) throws IOException {
        return ResultFiles.file(directory, entries);
    }

    private Comparison compare(String beforeEntry, String afterEntry) throws IOException {
        return compare(file(beforeEntry), file(afterEntry));
    }

    private static Comparison compare(Path before, Path after) {
        return Comparison.of(JmhFile.read(before), JmhFile.read(after), 0.05);
    }

    private static String warnings(String before, String after) {
        return String.join("\n", compare(stored(before), stored(after)).warnings());
    }

    private static Change first(Comparison result) {
        return result.changes().get(0);
    }

    private static List<Verdict> verdicts(Comparison result) {
        return result.changes().stream().map(Change::verdict).toList();
    }
}
