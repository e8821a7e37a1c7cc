package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the flags, exit statuses and output streams of {@code compare} and {@code history}. */
class CompareTest {
    @TempDir
    Path directory;

    @Test
    void aSlowerBenchmarkExitsWithOneAndAFasterOneWithZero() throws IOException {
        Path fast = result("fast", "17", 100, "[[100], [101], [99]]");
        Path slow = result("slow", "25", 200, "[[200], [202], [198]]");
        Cli slower = Cli.run("compare", fast, slow, "--json");
        assertThat(slower.status()).isEqualTo(1);
        assertThat(slower.json().at("/benchmarks/0/verdict").asString()).isEqualTo("slower");
        assertThat(slower.json().get("threshold").asDouble()).isEqualTo(0.05);
        assertThat(slower.err()).contains("different JVMs: 17 before, 25 after");

        assertThat(Cli.ok("compare", slow, fast, "--markdown", "--out", directory)
                        .out())
                .startsWith("**No regression");
        assertThat(directory.toFile().list()).contains("compare.html", "compare.md");
        assertThat(Cli.ok("compare", fast, fast).err()).isEmpty();
    }

    @Test
    void failOnChoosesTheVerdictsThatExitWithOne() throws IOException {
        Path before = result("before", "", 100, "[[100]]");
        Path after = result("after", "", 200, "[[200]]");
        Cli.ok("compare", before, after);
        Cli.ok("compare", before, after, "--fail-on", "slower,removed,added");
        assertThat(Cli.run("compare", before, after, "--fail-on", "slower,inconclusive")
                        .status())
                .isEqualTo(1);
        Cli.run("compare", before, after, "--fail-on", "remove").assertRefused("--fail-on", "removed");
    }

    @Test
    void aRemovedBenchmarkFailsOnlyIfFailOnSaysSo() {
        String before = "../reports/src/test/resources/jmh/crashed-a.json";
        String after = "../reports/src/test/resources/jmh/crashed-b.json";
        Cli.ok("compare", before, after);
        assertThat(Cli.run("compare", before, after, "--fail-on", "slower,removed")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void historyKeepsAddedRunsInOrderAndFindsAChangeOfNinePercentByDefault() throws IOException {
        Path history = directory.resolve("history");
        double[] scores = {100, 101, 99, 140, 100, 101, 99, 100, 100, 101, 110, 109, 108, 110, 109, 109};
        for (int i = 0; i < scores.length; i++) {
            Cli.ok("history", history, "--add", result("run", "", scores[i], "[]"), "--commit", "change-" + i);
        }

        assertThat(Cli.ok("history", history, "--json").json().get("changes"))
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.get("commit").asString()).isEqualTo("change-10");
                    assertThat(change.get("verdict").asString()).isEqualTo("slower");
                });
    }

    @Test
    void aDamagedFileIsRefused() throws IOException {
        Cli.run("compare", result("good", "", 100, "[]"), Files.writeString(directory.resolve("bad"), "[{"), "--json")
                .assertRefused("truncated", "bad");
    }

    @Test
    void historyWarnsOfAFailedRunAndWritesItsPageWhereItIsTold(@TempDir Path out) throws IOException {
        result("run0", "", 100, "[]");
        Files.writeString(directory.resolve("run1.json"), "[]");
        Cli history = Cli.ok("history", directory, "--json", "--out", out);
        assertThat(history.err()).contains("warning: skipped", "run1.json");
        assertThat(history.json().get("runs").asInt()).isEqualTo(1);
        assertThat(out.resolve("history.html")).exists();
    }

    @Test
    void anotherMachinesFileIsFiledUnderItsName() throws IOException {
        Path history = directory.resolve("history");
        Cli.ok("history", history, "--add", result("here", "", 10, "[[10]]"), "--commit", "first-commit");
        Path there = result("there", "", 99, "[[99]]");
        Cli added = Cli.ok(
                "history", history, "--add", there, "--commit", "first-commit", "--machine", "../big box", "--json");
        assertThat(added.json().get("series").asInt()).isEqualTo(2);
        assertThat(history.resolve("history.html")).content().contains("../big box", "first-commit");
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("history", "here.json", "there.json");
    }

    @Test
    void theWorkflowComparesWithTheMergesFirstParent() {
        assertThat(Path.of("../examples/regression-gate.yml"))
                .content()
                .contains("--against HEAD^1")
                .doesNotContain("base.sha");
    }

    private Path result(String name, String jvm, double score, String forks) throws IOException {
        return Files.writeString(directory.resolve(name + ".json"), """
                [{"benchmark": "a.B.run", "mode": "avgt", "threads": 1, "vmVersion": "%s",
                  "primaryMetric": {"score": %s, "scoreUnit": "ns/op", "rawData": %s}}]
                """.formatted(jvm, score, forks));
    }
}
