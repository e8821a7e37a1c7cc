package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that once slipped through the gate, or misled the history. */
class GateFaultsTest {
    private static final Path FAULTS = Cli.resource("faults");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "one-fork-a.json, one-fork-b.json, inconclusive, '101x, for Bench.add'",
        "jmh-reference.csv, jmh-10x-slower.csv, inconclusive, '10.000x, for Bench.parse size=10'",
        "crashed-a.json, crashed-b.json, removed, 'Bench.b, Bench.c'"
    })
    void theLastLineNamesWhatIsUnsettledOrMissing(String before, String after, String verdict, String named) {
        assertThat(compare(before, after).out().lines())
                .last()
                .asString()
                .startsWith("Not cleared")
                .contains(named);
        assertThat(compare(before, after).status()).isZero();
        assertThat(compare(before, after, "--fail-on", "slower," + verdict).status())
                .isEqualTo(1);
        assertThat(compare(before, after, "--fail-on", "slower,added").status()).isZero();
    }

    @Test
    void anUnknownVerdictToFailOnIsRefused() {
        compare("crashed-a.json", "crashed-b.json", "--fail-on", "remove").assertRefused("--fail-on", "removed");
    }

    @Test
    void aChangedSettingIsWarnedOf() {
        assertThat(compare("batch-a.json", "batch-b.json").err()).contains("batch sizes: 100 before, 1000 after");
        assertThat(compare("jdk-a.json", "jdk-b.json").err()).contains("1.8.0_131 before, 11.0.2 after", "-Xint after");
        assertThat(compare("jdk-b.json", "jdk-b.json").err()).isEmpty();
    }

    @Test
    void aHeadersLetterCaseDoesNotPartBenchmarks() {
        assertThat(compare("jmh-header-case.csv", "jmh-reference.csv", "--json")
                        .json()
                        .get("benchmarks"))
                .hasSize(3)
                .allMatch(change -> change.get("slowdown").asDouble() == 1);
    }

    /** As JMH wrote them in each locale. */
    @ParameterizedTest
    @CsvSource({
        "results.txt, 10.12",
        "ar.csv, 98191295.056618",
        "fa.csv, 115198138.162262",
        "de.csv, 129534459.674296",
        "ar.txt, 176839808.98",
        "fa.txt, 112420331.991",
        "de.txt, 188226142.998"
    })
    void textAndOtherDigitsAreRead(String file, double first) {
        assertThat(compare(file, file, "--json")
                        .json()
                        .at("/benchmarks/0/before")
                        .asDouble())
                .isCloseTo(first, within(1e-6));
    }

    @Test
    void aTextTablePairsWithAFileOfFullNames() {
        assertThat(compare("de.txt", "ar.csv", "--json").json().get("benchmarks"))
                .hasSize(2)
                .allMatch(change -> change.get("slowdown").isNumber());
    }

    @Test
    void aDirectorysRunsAreItsForks() throws IOException {
        for (int run = 0; run < 5; run++) {
            result("a/" + run, 100 + run, "");
            result("b/" + run, 200 + run, "");
        }
        Cli result = Cli.run("compare", directory.resolve("a"), directory.resolve("b"), "--json");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.json().at("/benchmarks/0/slowdown").asDouble()).isCloseTo(202.0 / 102, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"hist-csv, run4, 2", "hist-skew, c5, 1.3"})
    void aHistoryNamesTheRightCommit(String history, String commit, double slowdown) {
        assertThat(history(FAULTS.resolve(history)).json().get("changes"))
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.get("commit").asString()).isEqualTo(commit);
                    assertThat(change.get("slowdown").asDouble()).isCloseTo(slowdown, within(0.02));
                });
    }

    @Test
    void aRunsLogIsNoSecondFork() throws IOException {
        for (int score : new int[] {100, 120}) {
            Files.writeString(
                    result(score + "/run", score, "").resolveSibling("run.log"),
                    "Benchmark Mode Cnt Score Error Units\nB.run avgt 5 " + score + ".001 ± 0.1 ns/op\n");
        }
        assertThat(Cli.ok("compare", directory.resolve("100"), directory.resolve("120"))
                        .out())
                .contains("fewer than 2 forks");
    }

    @Test
    void runsThatRecordNoJvmStayInTheSeries() throws IOException {
        for (int run = 0; run < 8; run++) {
            result("runs/run" + run, (run < 4 ? 10 : 20) + run % 3 / 50.0, run == 4 || run == 5 ? "" : "17");
        }
        assertThat(history(directory.resolve("runs")).json().get("changes"))
                .singleElement()
                .satisfies(change -> assertThat(change.get("commit").asString()).isEqualTo("run4"));
    }

    @Test
    void aFailedRunIsWarnedOfAndLeftOut() {
        Cli result = history(FAULTS.resolve("hist-failed-run"));
        assertThat(result.err()).contains("warning: skipped", "run3.json");
        assertThat(result.json().get("runs").asInt()).isEqualTo(3);
    }

    @Test
    void eachJvmThatRunsBesideAnotherHasItsOwnSeries() throws IOException {
        Random random = new Random(1);
        for (int commit = 0; commit < 12; commit++) {
            // In one history the slower JVM is dropped halfway. In the other, the faster alone slows down.
            add("dropped", commit, 10 + random.nextGaussian() / 50, "21");
            if (commit < 6) {
                add("dropped", commit, 20 + random.nextGaussian() / 50, "11");
            }
            add("slowed", commit, (commit < 6 ? 10 : 10.9) + random.nextGaussian() / 50, "21");
            add("slowed", commit, 20 + random.nextGaussian() / 50, "11");
        }
        assertThat(history(directory.resolve("dropped")).json().get("changes")).isEmpty();
        assertThat(history(directory.resolve("slowed")).json().get("changes"))
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.get("commit").asString()).isEqualTo("c6");
                    assertThat(change.get("slowdown").asDouble()).isCloseTo(1.09, within(0.005));
                });
    }

    @Test
    void anotherMachinesFileIsFiledUnderItsName() throws IOException {
        Path history = directory.resolve("history");
        Cli.ok("history", history, "--add", result("here", 10, ""), "--commit", "one");
        Cli added = Cli.ok(
                "history",
                history,
                "--add",
                result("there", 99, ""),
                "--commit",
                "one",
                "--machine",
                "../big box",
                "--json");
        assertThat(added.json().get("series").asInt()).isEqualTo(2);
        assertThat(history.resolve("history.html")).content().contains("../big box");
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("history", "here.json", "there.json");
    }

    @Test
    void theWorkflowComparesWithTheMergesFirstParent() {
        assertThat(Path.of("../examples/regression-gate.yml"))
                .content()
                .contains("--against HEAD^1")
                .doesNotContain("base.sha");
    }

    private void add(String history, int commit, double score, String jvm) throws IOException {
        Path file = result(history + "/c" + commit + "-" + jvm, score, jvm);
        Files.writeString(
                file.resolveSibling("c" + commit + "-" + jvm + ".meta.json"), """
                {"format": 1, "commit": "c%d", "committed": "2025-03-%dT12:00:00Z", "ancestors": 0,
                 "measured": "2025-04-01T00:00:00Z", "jvm": "", "cpu": "A CPU", "cores": 2, "os": "Linux"}
                """.formatted(commit, 10 + commit));
    }

    private Path result(String name, double score, String jvm) throws IOException {
        Path file = directory.resolve(name + ".json");
        Files.createDirectories(file.getParent());
        return Files.writeString(file, """
                [{"benchmark": "a.B.run", "mode": "avgt", "threads": 1, "vmVersion": "%s",
                  "primaryMetric": {"score": %s, "scoreUnit": "ns/op", "rawData": [[%s]]}}]
                """.formatted(jvm, score, score));
    }

    private Cli history(Path runs) {
        return Cli.ok("history", runs, "--json", "--out", directory.resolve("page"));
    }

    private static Cli compare(String before, String after, String... flags) {
        return Cli.run(
                Stream.concat(Stream.of("compare", FAULTS.resolve(before), FAULTS.resolve(after)), Stream.of(flags))
                        .toArray());
    }
}
