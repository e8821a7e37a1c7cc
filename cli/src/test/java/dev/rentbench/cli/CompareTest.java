package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Score;
import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Faults that other benchmark comparers have shipped, and JMH's files as they come. */
class CompareTest {
    private static final String STEADY = "[[100], [101], [99], [100.5], [99.5]]";
    private static final String HALF = "[[50], [50.5], [49.5], [50.2], [49.8]]";
    private static final String CSV = """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit","Param: size"
            "a.B.run","avgt",1,5,1234.5,1.5,"us/op",10
            "a.B.run:·gc.alloc.rate.norm","avgt",1,5,24.0,NaN,"B/op",10
            """;

    @TempDir
    Path directory;

    @Test
    void fallingThroughputIsSlowerAndFallingTimeIsFaster() throws IOException {
        Cli result =
                compare(file(entry("thrpt", "ops/s", 100, STEADY, "")), file(entry("thrpt", "ops/s", 50, HALF, "")));
        assertThat(result.status()).isEqualTo(1);
        assertThat(first(result).get("slowdown").asDouble()).isCloseTo(2, within(0.001));
        assertThat(verdicts(compare(
                        file(entry("avgt", "ns/op", 100, STEADY, "")), file(entry("avgt", "ns/op", 50, HALF, "")))))
                .containsExactly("faster");
    }

    @Test
    void theIntervalIsWelchsOnTheLogsOfForkMeans() throws IOException {
        // Logs 0, 1, 2 against 3, 4, 5: a difference of 3, a standard error of sqrt(2/3), and t = 2.776445 at 4
        // degrees.
        Function<Integer, String> forks = from -> IntStream.range(from, from + 3)
                .mapToObj(log -> "[" + Math.exp(log) + "]")
                .toList()
                .toString();
        JsonNode interval = first(compare(
                        file(entry("avgt", "s/op", 1, forks.apply(0), "")),
                        file(entry("avgt", "s/op", 1, forks.apply(3), ""))))
                .get("interval");
        assertThat(Math.log(interval.get(0).asDouble())).isCloseTo(3 - 2.776445 * Math.sqrt(2.0 / 3), within(1e-5));
    }

    @Test
    void anEntryIsItsNameModeParametersAndThreadsAndNoneVanishes() throws IOException {
        String plain = entry("avgt", "ns/op", 100, STEADY, "");
        String shared = String.join(
                ",",
                plain,
                entry("thrpt", "ops/s", 100, STEADY, ""),
                plain.replace("\"threads\": 1", "\"threads\": 2"));
        Cli result = compare(
                file(
                        shared,
                        entry("avgt", "ns/op", 100, STEADY, "\"params\": {\"n\": \"1\", \"k\": \"2\"},"),
                        entry("avgt", "ns/op", 1, STEADY, "\"params\": {\"n\": \"5\"},")),
                file(
                        shared,
                        entry("avgt", "ns/op", 100, STEADY, "\"params\": {\"k\": \"2\", \"n\": \"1\"},"),
                        entry("avgt", "ns/op", 1, STEADY, "\"params\": {\"n\": \"6\"},")));
        assertThat(verdicts(result)).containsExactly("removed", "added", "same", "same", "same", "same");
    }

    @Test
    void unitsAreConverted() throws IOException {
        Cli result = compare(
                file(entry("avgt", "us/op", 1, "[[1], [1.001]]", "")),
                file(entry("avgt", "ns/op", 1000, "[[1000], [1001]]", "")));
        assertThat(first(result).get("slowdown").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(first(compare(
                                file(entry("thrpt", "ops/ms", 1, "[]", "")),
                                file(entry("thrpt", "ops/s", 500, "[]", ""))))
                        .get("slowdown")
                        .asDouble())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void iterationsOfOneForkProveNothingButTheRatioIsShown() throws IOException {
        Cli result = compare(
                file(entry("avgt", "ns/op", 100, "[[100, 100, 100, 100]]", "")),
                file(entry("avgt", "ns/op", 200, "[[200, 200, 200, 200]]", "")));
        assertThat(result.status()).isZero();
        assertThat(verdicts(result)).containsExactly("inconclusive");
        assertThat(first(result).get("slowdown").asDouble()).isCloseTo(2, within(1e-9));
    }

    @Test
    void noisyForksAreInconclusiveAndSayHowManyWouldDo() throws IOException {
        JsonNode change = first(compare(
                file(entry("avgt", "ns/op", 100, "[[80], [100], [125]]", "")),
                file(entry("avgt", "ns/op", 120, "[[96], [120], [150]]", ""))));
        // A deviation of 0.223 against a shift of 0.182 needs 2 (2.06 · 0.223 / 0.182)² = 12.7 forks.
        assertThat(change.get("forks_needed").asInt()).isEqualTo(13);
    }

    @Test
    void significantDigitsAreKept() throws IOException {
        Path file = file(entry("avgt", "ns/op", 6.78, "[]", ""), entry("ss", "s/op", 3e-9, "[]", ""));
        assertThat(Cli.ok("compare", file, file).out()).contains("6.78", "3e-9");
    }

    @Test
    void histogramsGiveForkMeansAndStringsMayStandForNumbers() throws IOException {
        String sampled = entry("sample", "ns/op", 25, "[[[[10, 1], [30, 3]]], [[[25, 4]], []]]", "")
                .replace("rawData", "rawDataHistogram");
        assertThat(JmhFile.read(file(sampled)).scores().values())
                .singleElement()
                .extracting(Score::forkMeans)
                .isEqualTo(List.of(25.0, 25.0));
        Path odd = file(entry("avgt", "ns/op", 1, "[[\"+INF\"], [\"NaN\"]]", "")
                .replace("\"score\": 1.0", "\"score\": \"NaN\""));
        assertThat(verdicts(compare(odd, odd))).containsExactly("inconclusive");
    }

    @Test
    void newAllocationAndAnotherJvmAreFlagged() throws IOException {
        Cli result = Cli.ok(
                "compare",
                file(entry(
                        "avgt",
                        "ns/op",
                        100,
                        STEADY,
                        "\"vmVersion\": \"17\", \"secondaryMetrics\": {\"·gc.alloc.rate\": {\"score\": 0}},")),
                file(entry(
                        "avgt",
                        "ns/op",
                        100,
                        STEADY,
                        "\"vmVersion\": \"25\", \"secondaryMetrics\": {\"gc.alloc.rate.norm\": {\"score\": 24}},")));
        assertThat(result.out()).contains("allocates 24 more bytes");
        assertThat(result.err()).contains("different JVMs: 17 before, 25 after");
    }

    @Test
    void csvColumnsMayComeInAnyOrderAndLetterCase() throws IOException {
        Path shuffled = Files.writeString(
                directory.resolve("b.csv"),
                "PARAM: SIZE;UNIT;SCORE;MODE;THREADS;BENCHMARK\n10;us/op;2469;avgt;1E+00;a.B.run\n");
        assertThat(first(compare(Files.writeString(directory.resolve("a.csv"), CSV), shuffled))
                        .get("slowdown")
                        .asDouble())
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void aFileThatIsNotWholeJmhResultsNeverPasses() throws IOException {
        Path good = file(entry("avgt", "ns/op", 100, STEADY, ""));
        Map<String, String> faults = Map.of(
                "",
                "empty",
                "[]",
                "no benchmark results",
                "{}",
                "not JMH",
                "[{\"a\": 1}]",
                "not JMH",
                "[".repeat(9999),
                "nested deeper",
                Files.readString(good).substring(0, 90),
                "truncated",
                Files.readString(good) + "[]",
                "not valid JSON",
                CSV.substring(0, 115),
                "truncated",
                Files.readString(good).replace("run", "walk"),
                "no benchmark in common",
                Files.readString(good).replace("ns/op", "ops/s"),
                "unit");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            compare(good, Files.writeString(directory.resolve("bad"), fault.getKey()))
                    .assertRefused(fault.getValue(), "bad");
        }
    }

    @Test
    void namesStayTextInMarkdownAndOnThePage() throws IOException {
        Path file = file(entry("avgt", "ns/op", 100, STEADY, "\"params\": {\"p\": \"</script>|[x](y)\"},"));
        assertThat(Cli.ok("compare", file, file, "--markdown", "--out", directory)
                        .out())
                .contains("\\</script\\>\\|\\[x\\](y)");
        assertThat(Files.readString(directory.resolve("compare.html"))).doesNotContain("</script>|");
    }

    @Test
    void historyNamesTheCommitOfALastingChangeAndIgnoresABlip() throws IOException {
        Path history = directory.resolve("history");
        double[] scores = {100, 101, 99, 140, 100, 101, 99, 100, 100, 101, 131, 130, 129, 131, 130, 130};
        Cli last = null;
        for (int i = 0; i < scores.length; i++) {
            last = Cli.ok(
                    "history",
                    history,
                    "--add",
                    file(entry("avgt", "ns/op", scores[i], "[]", "")),
                    "--commit",
                    "change-" + i,
                    "--json");
        }
        assertThat(JsonTree.parse(last.out(), history).get("changes"))
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.get("commit").asString()).isEqualTo("change-10");
                    assertThat(change.get("verdict").asString()).isEqualTo("slower");
                });
    }

    private static String entry(String mode, String unit, double score, String rawData, String more) {
        return "{\"benchmark\": \"a.B.run\", \"mode\": \"" + mode + "\", \"threads\": 1, " + more
                + " \"primaryMetric\": {\"score\": " + score + ", \"scoreUnit\": \"" + unit + "\", \"rawData\": "
                + rawData + "}}";
    }

    private Path file(String... entries) throws IOException {
        return Files.writeString(
                Files.createTempFile(directory, "jmh", ".json"), "[" + String.join(",", entries) + "]");
    }

    private static Cli compare(Path before, Path after) {
        return Cli.run("compare", before, after, "--json");
    }

    private static JsonNode first(Cli result) {
        return result.json().get("benchmarks").get(0);
    }

    private static List<String> verdicts(Cli result) {
        return result.json()
                .get("benchmarks")
                .valueStream()
                .map(change -> change.get("verdict").asString())
                .toList();
    }
}
