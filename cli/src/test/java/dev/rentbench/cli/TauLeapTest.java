package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that a run says when it is approximate, and that tau-leaping never replaces a result that was exact. */
class TauLeapTest {
    private static final boolean THOROUGH = Boolean.getBoolean("rentbench.thorough");

    @TempDir
    Path directory;

    @Test
    void aReportRebuiltFromTheStoreStillSaysWhichCellsAreApproximate() throws IOException {
        Cli result = run("a", "--learners", "thompson,ucb", "--horizons", "1e4,1e12", "--tolerance", 0.2);
        String page = Files.readString(directory.resolve("a/report.html"));

        assertThat(result.out()).contains("tolerance of 0.2: thompson from T = 1e12");
        assertThat(Cli.ok("report", directory.resolve("a")).out()).isEqualTo(result.out());
        assertThat(directory.resolve("a/report.html")).hasContent(page);
    }

    @Test
    void theStoreKeepsExactResultsAndEachToleranceApart() {
        String horizon = THOROUGH ? "1e5" : "1e3";
        Function<String, String> stderr =
                flags -> run("a", (Object[]) ("--learners thompson --horizons " + horizon + " " + flags).split(" "))
                        .err();

        assertThat(Stream.of("--engine step", "--engine tau-leap", "--engine tau-leap --tolerance 0.05")
                        .map(stderr))
                .noneMatch(err -> err.contains("already"));
        assertThat(Stream.of("--engine auto", "--engine tau-leap --tolerance 1e-1", "--engine tau-leap --tolerance 0")
                        .map(stderr))
                .allMatch(err -> err.contains("already"));
    }

    @Test
    void threadsAndAResumeGiveTheSameBytes() {
        String learners = THOROUGH ? "exp3,tsallis-inf,kl-ucb" : "exp3";
        Object[] flags = {"--learners", learners, "--horizons", 2e9, "--threads", 1, "--replications", 3};
        run("a", flags);
        run("b", Arrays.copyOf(flags, 4));
        flags[5] = 3;
        run("b", flags);

        assertThat(directory.resolve("b/runs.csv")).hasSameBinaryContentAs(directory.resolve("a/runs.csv"));
    }

    @Test
    void flagsWithoutAFileKeepTheirReleasedCellsAndStayExact() throws IOException {
        Cli.ok("run", "--horizons", "100,1e12", "--principals", "bait", "--out", directory);

        assertThat(Cli.table(directory.resolve("summary.csv")))
                .allMatch(row -> !row.containsKey("approximate"))
                .filteredOn(row -> !row.get("engine").equals("leap"))
                .extracting(row -> row.get("learner") + " " + row.get("horizon") + " " + row.get("engine"))
                .containsExactly("exp3 100 step", "exp3 100 step");
    }

    @Test
    @Tag("thorough")
    void theLongestMatchesRunInASmallHeap() throws Exception {
        String learners = String.join(",", Catalogs.with(List.of()).learnersServedBy(Engine.TAU_LEAP));
        Process run = Cli.start(
                List.of("-Xmx64m"),
                directory.resolve("log"),
                "run",
                "--learners",
                learners,
                "--principals",
                "bait",
                "--horizons",
                1e13,
                "--out",
                directory);

        assertThat(run.waitFor()).isZero();
        assertThat(Cli.table(directory.resolve("summary.csv")))
                .hasSize(20)
                .allMatch(row -> row.get("engine").equals("tau-leap"));
    }

    private Cli run(String out, Object... flags) {
        return Cli.ok(Stream.concat(
                        Stream.of("run", "--types", 0.4, "--principals", "myerson", "--out", directory.resolve(out)),
                        Stream.of(flags))
                .toArray());
    }
}
