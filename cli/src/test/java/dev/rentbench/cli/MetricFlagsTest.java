package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Checks {@code --metric} and exact counts, from the flags to what {@code compare} and {@code history} print. */
class MetricFlagsTest {
    /** The time is the same in both files. The second has twice the instructions and 100 times the allocation. */
    private static final Path BEFORE = Path.of("src/test/resources/jmh/counters-before.json");

    private static final Path AFTER = Path.of("src/test/resources/jmh/counters-after.json");

    @TempDir
    Path directory;

    @Test
    void worseMetricsAreNamedWithoutTheFlagAndFailWithIt() {
        assertThat(Cli.ok("compare", BEFORE, AFTER).out())
                .contains("allocates 9900 more bytes", "instructions of Shop.parse went from 300 to 600 #/op");

        Cli gated = Cli.run(
                "compare",
                BEFORE,
                AFTER,
                "--metric",
                "gc.alloc.rate.norm",
                "--metric",
                "instructions=1.5",
                "--json",
                "--out",
                directory);
        assertThat(gated.status()).isEqualTo(1);
        JsonNode json = gated.json();
        assertThat(json.get("failed").asBoolean()).isTrue();
        assertThat(json.get("benchmarks"))
                .map(row -> row.get("verdict").asString())
                .containsExactly("same");
        assertThat(json.get("metrics"))
                .map(row ->
                        row.get("metric").asString() + " " + row.get("verdict").asString())
                .containsExactly("gc.alloc.rate.norm slower", "instructions same");
        assertThat(directory.resolve("compare.md"))
                .content()
                .startsWith("**Regression: gc.alloc.rate.norm of Shop.parse went from 100 to 10000 B/op.")
                .contains("| instructions | 150% | 300 | 600 |");
        assertThat(directory.resolve("compare.html")).content().contains("Secondary metrics", ">instructions<");
        Cli.ok("compare", BEFORE, AFTER, "--metric", "instructions", "--higher-is-better", "instructions");
    }

    @Test
    void mistakesInTheFlagsAreRefused() {
        Cli.run("compare", BEFORE, AFTER, "--metric", "instrutions")
                .assertRefused("did you mean 'instructions'", "gc.alloc.rate.norm");
        Cli.run("compare", BEFORE, AFTER, "--metric", "instructions=-1").assertRefused("--metric", "'-1'");
        Cli.run("compare", BEFORE, AFTER, "--metric", "a=1", "--metric", "a=2").assertRefused("two thresholds");
        Cli.run("compare", BEFORE, AFTER, "--higher-is-better", "hits").assertRefused("'hits'", "--metric");
        Cli.run("history", BEFORE.getParent(), "--metric", "cycles", "--out", directory)
                .assertRefused("'cycles'", "instructions");
    }

    @Test
    void historyFollowsAMetricAndItsPageRepeatsTheFlag() throws IOException {
        for (int commit = 0; commit < 6; commit++) {
            Files.copy(commit < 3 ? BEFORE : AFTER, directory.resolve("c" + commit + ".json"));
        }
        assertThat(Cli.ok("history", directory, "--metric", "instructions", "--json")
                        .json()
                        .get("changes"))
                .map(row ->
                        row.get("metric").asString() + " " + row.get("commit").asString())
                .containsExactly("instructions c3");
        assertThat(directory.resolve("history.html"))
                .content()
                .contains("went from 300 to 600 #/op at c3", "--metric instructions");
    }

    @Test
    void exactCountsHaveATighterDefaultAndACommitThatMovesManyIsOneFinding() throws IOException {
        Path before = counts("c0", size -> 1000);
        Path after = counts("c1", size -> size % 2 == 0 ? 1000 : size == 7 ? 1040 : 1020);

        Cli comparison = Cli.run("compare", before, after);
        assertThat(comparison.status()).isEqualTo(1);
        assertThat(comparison.out())
                .endsWith("Regression: 20 slower, 20 same."
                        + " The worst slowdown is 1.040x, for Work.match k=4 odd=1 size=7.\n")
                .doesNotContain("odd=0");
        Cli.ok("compare", before, after, "--threshold", "0.05");

        assertThat(Cli.ok("history", directory).out().lines().map(line -> line.replaceAll(" +", " ")))
                .hasSize(4)
                .contains("c1 work 20 0 odd=1 1.040 Work.match k=4 odd=1 size=7");
        assertThat(Cli.ok("history", directory, "--json").json().get("changes")).hasSize(20);
    }

    private Path counts(String commit, IntToLongFunction work) throws IOException {
        String entry = """
                {"benchmark": "a.Work.match", "mode": "work", "params": {"k": "4", "odd": "%s", "size": "%s"},
                 "primaryMetric": {"score": %s, "scoreUnit": "work/op"}}""";
        return Files.writeString(
                directory.resolve(commit + ".json"),
                IntStream.range(0, 40)
                        .mapToObj(size -> entry.formatted(size % 2, size, work.applyAsLong(size)))
                        .toList()
                        .toString());
    }
}
