package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks what needs a whole command: that the readers' warnings reach stderr, and that a long log fits the heap. */
class LogFaultsTest {
    @TempDir
    Path directory;

    @Test
    void aWarningAboutALogIsPrintedOnce() throws IOException {
        Path log = Files.writeString(directory.resolve("p.csv"), "site,price\na,0.1\nb,0.2\nGrand total,0.3\n");

        Cli played = Cli.ok(
                "run",
                "--learners",
                "ucb",
                "--horizons",
                100,
                "--principals",
                "{name: log, column: price, file: " + log + "}",
                "--out",
                directory);

        assertThat(played.err().lines().filter(line -> line.startsWith("warning")))
                .singleElement()
                .asString()
                .contains("is a total");
    }

    @Test
    void aGuessedEncodingIsReported() {
        assertThat(Cli.ok("run", Cli.resource("faults/exp-cp1251.yaml"), "--out", directory)
                        .err())
                .contains("exp-cp1251.yaml", "encoding was guessed");
    }

    /** A quarter of the rows have each of the prices 1, 3, 5 and 9, so a bid of 6 earns 2.25. */
    @Test
    @Tag("thorough")
    void tenMillionRowsOfJsonFitASmallHeap() throws Exception {
        Path log = directory.resolve("bids.json");
        try (Writer out = Files.newBufferedWriter(log)) {
            String four = "{\"price\":1},{\"price\":3},{\"price\":5},{\"price\":9}";
            out.write("{\"bids\":[" + four);
            for (int rows = 4; rows < 10_000_000; rows += 4) {
                out.write("," + four);
            }
            out.write("]}");
        }
        Process run = Cli.start(
                List.of("-Xmx256m"),
                directory.resolve("log"),
                "run",
                "--max-price",
                10,
                "--types",
                6,
                "--actions",
                6,
                "--learners",
                "ucb",
                "--horizons",
                100,
                "--principals",
                "{name: log, column: price, file: " + log + "}",
                "--out",
                directory);

        assertThat(run.waitFor()).isZero();
        assertThat(Cli.table(directory.resolve("summary.csv")).get(0)).containsEntry("best_fixed_utility", "2.25");
    }
}
