package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.store.ResultStore;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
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
            Process sweep = Cli.start(List.of(), directory.resolve("log"), command.apply("killed"));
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
    void anInterruptedSweepLeavesAPartialReport() throws Exception {
        Process sweep = Cli.start(
                List.of(),
                directory.resolve("log"),
                "run",
                "--learners",
                "thompson",
                "--principals",
                "myerson",
                "--horizons",
                20_000,
                "--replications",
                1_000_000,
                "--out",
                directory);
        awaitGrowth(directory.resolve("results.db-wal"), sweep);
        sweep.destroy();
        assertThat(sweep.waitFor()).isNotZero();
        assertThat(Files.readString(directory.resolve("report.html"))).contains("Partial results");
        assertThat(Cli.table(directory.resolve("runs.csv"))).isNotEmpty();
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
    void changedParametersPriorsOrLogsNeverMeetOldResults() throws IOException {
        Path log = Files.writeString(directory.resolve("p.txt"), "0.1\n");
        Function<String, Cli> run = flag -> Cli.ok(
                "run",
                "--learners",
                "ucb",
                "--principals",
                "{name: log, file: " + log + "}",
                "--horizons",
                100,
                "--out",
                directory,
                flag);
        assertThat(run.apply("--seed=1").err()).doesNotContain("already");
        assertThat(run.apply("--threads=1").err()).contains("already");
        assertThat(Stream.of("--seed=2", "--prior=0.1,0.9", "--actions=4", "--engine=step")
                        .map(run)
                        .map(Cli::err))
                .noneMatch(err -> err.contains("already"));
        Files.writeString(log, "0.11\n");
        assertThat(run.apply("--seed=1").err()).doesNotContain("already");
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
    }

    @Test
    void aStoreThatIsInUseNewerOrForeignIsRefusedAndLeftAlone() throws IOException, SQLException {
        run("a", "ucb", 1);
        Path file = directory.resolve("a/results.db");
        try (ResultStore held = ResultStore.in(directory.resolve("a"))) {
            Cli.run("run", "--out", directory.resolve("a")).assertRefused("in use by another rentbench");
            assertThat(held.latestRun().matches()).isEqualTo(2);
        }
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA user_version = 99");
        }
        byte[] before = Files.readAllBytes(file);
        Cli.run("run", "--out", directory.resolve("a")).assertRefused("newer rentbench", "format 99");
        assertThat(file).hasBinaryContent(before);
        Files.writeString(file, "someone else's file, which is not a database at all");
        Cli.run("run", "--out", directory.resolve("a")).assertRefused("not a result store");
    }

    /** The files in {@code stored/} were written by the first version of each format and are never regenerated. */
    @Test
    void filesOfTheFirstFormatsStillOpenWhole() throws IOException {
        Files.copy(Cli.resource("stored/results-1.db"), directory.resolve("results.db"));
        Cli.ok("report", directory);
        assertThat(directory.resolve("runs.csv")).hasSameTextualContentAs(Cli.resource("stored/results-1.runs.csv"));
        assertThat(Cli.ok("run", Cli.resource("stored/experiment-1.yaml"), "--out", directory)
                        .err())
                .contains("16 matches are in");
        assertThat(Cli.ok("history", Cli.resource("stored/history-1"), "--out", directory, "--json")
                        .out())
                .startsWith("{\"runs\":1,\"series\":4,");
    }

    private Cli run(String out, String learners, int replications) {
        return Cli.ok(
                "run",
                "--learners",
                learners,
                "--principals",
                "creep",
                "--horizons",
                5000,
                "--replications",
                replications,
                "--out",
                directory.resolve(out));
    }

    /** Waits until the sweep has committed several times. */
    static void awaitGrowth(Path log, Process sweep) throws InterruptedException {
        long size = 0;
        for (int changes = 0; changes < 6 && !sweep.waitFor(20, TimeUnit.MILLISECONDS); ) {
            changes += log.toFile().length() > size ? 1 : 0;
            size = log.toFile().length();
        }
    }
}
