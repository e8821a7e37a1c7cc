package dev.rentbench.bench.regression;

import static dev.rentbench.bench.results.ResultFiles.entry;
import static dev.rentbench.bench.results.ResultFiles.file;
import static dev.rentbench.bench.results.ResultFiles.oneFork;
import static dev.rentbench.bench.results.ResultFiles.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks that a history names the right commit, on runs of the kinds that once misled it. */
class HistoryTest {
    @TempDir
    Path directory;

    @Test
    void aLastingChangeIsNamedAndASingleOutlierIsIgnored() throws IOException {
        Path history = directory.resolve("history");
        double[] scores = {100, 101, 99, 140, 100, 101, 99, 100, 100, 101, 131, 130, 129, 131, 130, 130};
        for (int i = 0; i < scores.length; i++) {
            // The commits have the same date, so only the time of measurement puts them in order.
            Instant measured = Instant.EPOCH.plusMillis(i);
            History.add(
                    history,
                    JmhFile.read(file(directory, entry("avgt", "ns/op", scores[i], "[]", ""))),
                    new Provenance("change-" + i, Instant.EPOCH, 0, measured, "", "A CPU", 2, "Linux", "", 1, false));
        }
        assertThat(changePoints(history)).singleElement().satisfies(change -> {
            assertThat(change.commit(0)).isEqualTo("change-10");
            assertThat(change.verdict()).isEqualTo(Verdict.SLOWER);
        });
    }

    @ParameterizedTest
    @CsvSource({"hist-csv, run4, 2", "hist-skew, c5, 1.3"})
    void mixedFormatsAndWrongCommitDatesDoNotMoveTheChange(String history, String commit, double slowdown) {
        assertThat(changePoints(stored(history))).singleElement().satisfies(change -> {
            assertThat(change.commit(0)).isEqualTo(commit);
            assertThat(change.shift().slowdown()).isCloseTo(slowdown, within(0.02));
        });
    }

    @Test
    void runsThatRecordNoJvmStayInTheSeries() throws IOException {
        for (int run = 0; run < 8; run++) {
            oneFork(directory, "run" + run, (run < 4 ? 10 : 20) + run % 3 / 50.0, run == 4 || run == 5 ? "" : "17");
        }
        assertThat(changePoints(directory)).map(change -> change.commit(0)).containsExactly("run4");
    }

    @Test
    void aFailedRunIsWarnedOfAndLeftOut() {
        History history = History.read(stored("hist-failed-run"), 0.05);
        assertThat(history.warnings())
                .singleElement()
                .asString()
                .startsWith("skipped")
                .contains("run3.json");
        assertThat(history.runs()).isEqualTo(3);
    }

    @Test
    void eachJvmThatRunsBesideAnotherHasItsOwnSeries() throws IOException {
        Random random = new Random(1);
        for (int commit = 0; commit < 12; commit++) {
            // In one history the slower JVM is dropped halfway. In the other, only the faster JVM slows down.
            add("dropped", commit, 10 + random.nextGaussian() / 50, "21");
            if (commit < 6) {
                add("dropped", commit, 20 + random.nextGaussian() / 50, "11");
            }
            add("slowed", commit, (commit < 6 ? 10 : 10.9) + random.nextGaussian() / 50, "21");
            add("slowed", commit, 20 + random.nextGaussian() / 50, "11");
        }
        assertThat(changePoints(directory.resolve("dropped"))).isEmpty();
        assertThat(changePoints(directory.resolve("slowed"))).singleElement().satisfies(change -> {
            assertThat(change.commit(0)).isEqualTo("c6");
            assertThat(change.shift().slowdown()).isCloseTo(1.09, within(0.005));
        });
    }

    private void add(String history, int commit, double score, String jvm) throws IOException {
        Path file = oneFork(directory, history + "/c" + commit + "-" + jvm, score, jvm);
        Files.writeString(
                file.resolveSibling("c" + commit + "-" + jvm + ".meta.json"), """
                {"format": 1, "commit": "c%d", "committed": "2025-03-%dT12:00:00Z", "ancestors": 0,
                 "measured": "2025-04-01T00:00:00Z", "jvm": "", "cpu": "A CPU", "cores": 2, "os": "Linux"}
                """.formatted(commit, 10 + commit));
    }

    private static List<History.ChangePoint> changePoints(Path runs) {
        return History.read(runs, 0.05).changePoints();
    }
}
