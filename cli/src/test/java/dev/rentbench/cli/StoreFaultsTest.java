package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.store.ResultStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How {@code run} behaves when it is signalled, or when its JVM or directories are unusual. */
class StoreFaultsTest {
    private static final Pattern FINISHED = Pattern.compile("Partial results: (\\d+) of");

    @TempDir
    Path directory;

    @Test
    void sigtermLeavesAPartialReportAndEveryFinishedMatchInTheOneFile() throws Exception {
        assertStopsCleanly("TERM");
    }

    /** The JVM runs the same shutdown hooks for SIGINT as for SIGTERM, so the quick tests send only SIGTERM. */
    @Test
    @Tag("thorough")
    void sigintDoesTheSame() throws Exception {
        assertStopsCleanly("INT");
    }

    /** Signals a long sweep. {@code -Drentbench.stops=20} repeats that 20 times, to catch rare races. */
    private void assertStopsCleanly(String signal) throws Exception {
        for (int stop = 0; stop < Integer.getInteger("rentbench.stops", 1); stop++) {
            Path out = directory.resolve("out" + stop);
            Path log = directory.resolve("log");
            Process sweep = Cli.start(StoreTest.QUICK_START, log, sweep(out, 1_000_000));
            StoreTest.awaitGrowth(out.resolve("results.db-wal"), sweep);
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + sweep.pid())
                    .start()
                    .waitFor();
            if (!sweep.waitFor(20, TimeUnit.SECONDS) && signal.equals("INT")) {
                sweep.destroy();
                sweep.waitFor();
                Assumptions.abort("a shell's background job ignores SIGINT, and so do its children");
            }

            assertThat(sweep.waitFor()).isNotZero();
            assertThat(Files.readString(out.resolve("report.html"))).contains("Partial results");
            assertThat(Cli.table(out.resolve("runs.csv"))).isNotEmpty();
            Matcher finished = FINISHED.matcher(Files.readString(log));
            assertThat(finished.find()).isTrue();
            assertThat(out.resolve("results.db-wal")).doesNotExist();
            Path alone = Files.createDirectory(directory.resolve("alone" + stop));
            Files.copy(out.resolve("results.db"), alone.resolve("results.db"));
            Cli.ok("report", alone);
            assertThat(Cli.table(alone.resolve("runs.csv"))).isNotEmpty().hasSize(Integer.parseInt(finished.group(1)));
        }
    }

    @Test
    void aMissingTemporaryDirectoryIsOneLine() throws Exception {
        Path log = directory.resolve("log");
        List<String> options = new ArrayList<>(StoreTest.QUICK_START);
        options.add("-Djava.io.tmpdir=" + directory.resolve("gone"));
        Process run = Cli.start(options, log, sweep(directory, 1));

        assertThat(run.waitFor()).isEqualTo(2);
        assertThat(Files.readAllLines(log).stream().filter(line -> !line.isEmpty() && !line.startsWith("WARNING")))
                .singleElement()
                .asString()
                .contains("gone does not exist", "java.io.tmpdir");
    }

    @Test
    void aDryRunWritesNothingAndSeesWhatASweepUnderWayHasStored() throws IOException {
        Path out = directory.resolve("out");
        Cli.ok(sweep(out, 2));
        Files.delete(out.resolve(".lock"));
        Map<Path, String> before = contents(out);

        assertThat(Cli.ok(sweep(out, 3, "--dry-run")).out()).contains("4 matches are in");
        assertThat(contents(out)).isEqualTo(before);

        try (ResultStore held = ResultStore.in(out)) {
            held.begin(held.latestRun());
            held.add(0, new PlayedMatch(3, new MatchResult(List.of(1L, 0L, 0L), 0, 0, 0, OptionalLong.empty(), 0), 1));
            held.commit();
            assertThat(Cli.ok(sweep(out, 3, "--dry-run")).out()).contains("5 matches are in");
        }
    }

    /** Each option needs a JVM of its own, which is too costly for the quick tests. */
    @ParameterizedTest
    @Tag("thorough")
    @ValueSource(strings = {"-XX:TieredStopAtLevel=1", "-XX:MaxVectorSize=16"})
    void autoStepsWhereLanesWouldBeNoFaster(String option) throws Exception {
        Process run = Cli.start(
                List.of("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", option),
                directory.resolve("log"),
                "run",
                "--learners",
                "exp3",
                "--principals",
                "bait",
                "--horizons",
                100,
                "--replications",
                8,
                "--out",
                directory);

        assertThat(run.waitFor()).isZero();
        assertThat(Cli.table(directory.resolve("summary.csv")))
                .allMatch(row -> row.get("engine").equals("step"))
                .hasSize(2);
    }

    @Test
    void theBarNeverGoesBack() {
        double share = ProgressBar.advanced(0, 3, 1);
        assertThat(share).isEqualTo(0.75);
        // The forecast grows a hundredfold: 1 s of the 100 that are left is a hundredth of the last quarter.
        assertThat(ProgressBar.advanced(share, 1, 99)).isCloseTo(0.7525, within(1e-12));
        assertThat(ProgressBar.advanced(share, 1, Double.NaN)).isEqualTo(share);
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.collect(Collectors.toMap(
                    Path::getFileName, file -> Digests.of(file) + file.toFile().lastModified()));
        }
    }

    @Test
    void aResumedRunStoresNewMatchesWithoutSharedMemory() throws IOException {
        Cli.ok(sweep(directory, 2));
        // SQLite cannot map a directory into memory, just as it cannot map a file on a network drive.
        Files.createDirectory(directory.resolve("results.db-shm"));

        assertThat(Cli.ok(sweep(directory, 3)).err()).contains("4 matches are in");
        assertThat(Cli.table(directory.resolve("runs.csv"))).hasSize(6);
    }

    private static Object[] sweep(Path out, int replications, String... more) {
        return Stream.concat(
                        Stream.of(
                                "run",
                                "--learners",
                                "thompson",
                                "--principals",
                                "myerson",
                                "--horizons",
                                2000,
                                "--replications",
                                replications,
                                "--out",
                                out),
                        Stream.of(more))
                .toArray();
    }
}
