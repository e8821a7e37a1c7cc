package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code run} and {@code report} use the result store. The store itself is tested in the experiments module. */
class StoreTest {
    /** Options that let a child JVM start with little CPU time. */
    static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    @TempDir
    Path directory;

    @Test
    @Tag("thorough")
    void aSweepKilledAgainAndAgainEndsWithTheSameBytes() throws Exception {
        Function<String, Object[]> command = out -> new Object[] {
            "run",
            "--learners",
            "thompson,ucb",
            "--principals",
            "myerson,bait",
            "--horizons",
            20_000,
            "--replications",
            300,
            "--out",
            directory.resolve(out)
        };
        Cli.ok(command.apply("calm"));
        long kept = 0;
        for (int kill = 0; kill < 3; kill++) {
            Process sweep = Cli.start(QUICK_START, directory.resolve("log"), command.apply("killed"));
            awaitGrowth(directory.resolve("killed/results.db-wal"), sweep);
            sweep.destroyForcibly().waitFor();
            Cli.ok("report", directory.resolve("killed"));
            long now = Cli.table(directory.resolve("killed/runs.csv")).size();
            assertThat(now).isGreaterThanOrEqualTo(kept);
            kept = now;
        }
        assertThat(kept).isPositive();
        assertThat(Cli.ok(command.apply("killed")).err()).contains(Figures.count(kept, "match is", "matches are"));
        assertThat(directory.resolve("killed/runs.csv")).hasSameBinaryContentAs(directory.resolve("calm/runs.csv"));
    }

    @Test
    void moreReplicationsAndLearnersAddOnlyWhatIsMissing() throws IOException {
        run("a", "exp3", 2);
        assertThat(run("a", "se,exp3", 5).err()).contains("4 matches are in");
        run("b", "se,exp3", 5);
        assertThat(directory.resolve("a/runs.csv")).hasSameBinaryContentAs(directory.resolve("b/runs.csv"));
        run("a", "exp3", 1);
        assertThat(Cli.table(directory.resolve("a/runs.csv"))).hasSize(2);
    }

    @Test
    void theNumberOfThreadsIsNoPartOfWhatIsStored() {
        assertThat(run("a", "ucb", 1, "--threads=2").err()).doesNotContain("already");
        assertThat(run("a", "ucb", 1, "--threads=1").err()).contains("already");
    }

    @Test
    void reportRebuildsEveryOutputFromTheStoreAlone() throws IOException {
        String table = run("a", "exp3,ue-se-t", 3).out();
        Path copy = Files.createDirectory(directory.resolve("what? a #copy"));
        Files.copy(directory.resolve("a/results.db"), copy.resolve("results.db"));
        assertThat(Cli.ok("report", copy).out()).isEqualTo(table);
        for (String name : List.of("runs.csv", "summary.csv", "report.html")) {
            assertThat(copy.resolve(name))
                    .hasSameBinaryContentAs(directory.resolve("a").resolve(name));
        }
        assertThat(Cli.table(copy.resolve("trajectories.csv")).stream()
                        .filter(row -> row.get("period").equals("5000"))
                        .map(row -> row.get("plays") + row.get("utility")))
                .containsExactlyElementsOf(Cli.table(copy.resolve("runs.csv")).stream()
                        .filter(row -> row.get("replication").equals("1"))
                        .map(row -> row.get("plays") + row.get("utility"))
                        .toList());
    }

    @Test
    void aFileThatTheStoreRefusesIsBadInput() throws IOException {
        Files.writeString(directory.resolve("results.db"), "someone else's file, which is not a database at all");
        Cli.run("run", "--learners=ucb", "--horizons=10", "--out", directory).assertRefused("not a result store");
    }

    /** The files in {@code stored/} were written by released versions, and must never be regenerated. */
    @Test
    void filesOfTheFirstFormatsStillOpenWhole() throws IOException {
        Files.copy(Cli.resource("stored/results-1.db"), directory.resolve("results.db"));
        Cli.ok("report", directory);
        assertThat(directory.resolve("runs.csv")).hasSameTextualContentAs(Cli.resource("stored/results-1.runs.csv"));
        assertSameBytes("results-1", "summary.csv");
        assertThat(Cli.ok("run", Cli.resource("stored/experiment-1.yaml"), "--out", directory)
                        .err())
                .contains("16 matches are in");
        assertThat(Cli.ok("history", Cli.resource("stored/history-1"), "--out", directory, "--json")
                        .out())
                .startsWith("{\"runs\":1,\"series\":4,");
    }

    @Test
    void aStoreOfFormatTwoGivesTheSameBytesBeforeAndAfterARunMigratesIt() throws IOException {
        String[] tables = {"runs.csv", "summary.csv", "trajectories.csv"};
        Files.copy(Cli.resource("stored/results-2.db"), directory.resolve("results.db"));
        String text = Cli.ok("report", directory).out();
        assertSameBytes("results-2", tables);

        Path experiment = Cli.resource("stored/experiment-2.yaml");
        Cli resumed = Cli.ok("run", experiment, "--engine=tau-leap", "--tolerance=0.2", "--out", directory);
        assertThat(resumed.err()).contains("80 matches are in");
        assertSameBytes("results-2", tables);

        assertThat(Cli.ok("report", directory).out()).isEqualTo(text);
        assertSameBytes("results-2", tables);
    }

    /** Compares each output with the copy that a release wrote, and deletes it so that the next check is fresh. */
    private void assertSameBytes(String store, String... outputs) throws IOException {
        for (String name : outputs) {
            assertThat(directory.resolve(name)).hasSameBinaryContentAs(Cli.resource("stored/" + store + "." + name));
            Files.delete(directory.resolve(name));
        }
    }

    private Cli run(String out, String learners, int replications, String... more) {
        Stream<Object> words = Stream.of(
                "run",
                "--learners",
                learners,
                "--principals=creep",
                "--horizons=5000",
                "--replications",
                replications,
                "--out",
                directory.resolve(out));
        return Cli.ok(Stream.concat(words, Stream.of(more)).toArray());
    }

    /** Waits until the sweep has committed several times, which shows as growth of its write-ahead log. */
    static void awaitGrowth(Path log, Process sweep) throws InterruptedException {
        long size = 0;
        for (int changes = 0; changes < 6 && !sweep.waitFor(20, TimeUnit.MILLISECONDS); ) {
            changes += log.toFile().length() > size ? 1 : 0;
            size = log.toFile().length();
        }
    }
}
