package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.experiments.input.Yaml;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each awkward log must play as the plain one that has the prices it should give. */
class LogFaultsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            totals-ads.csv        @ column: Avg. CPC                     @ 1 2 3         @ 2 rows that are totals
            totals-grand.csv      @ column: eCPM                         @ 1 2 3         @ is a total
            totals-unlabelled.csv @ column: Media Cost                   @ 1 2 3         @ is a total
            stray-quote.tsv       @ column: price                        @ 1 2 3 4 5     @ a quote
            mostly-above.csv      @ column: price                        @ 0 51 87 120 70 @ 80% of the log's prices are above every bid
            negative.csv          @ column: price, negative: skip        @ 3.1 0 4.2     @ below 0
            negative.csv          @ column: price, negative: clamp       @ 3.1 0 0 4.2   @ below 0
            two-currencies.csv    @ column: price, where: {currency: USD} @ 2 4          @
            spot.json             @ column: SpotPrice                    @ 0.0031 0.0042 @
            bids.jsonl            @ column: price                        @ 1.5 2.5 3.5   @
            """)
    void playsAsThePlainLog(String file, String keys, String prices, String said) throws IOException {
        Path plain = Files.writeString(directory.resolve("plain.txt"), prices.replace(' ', '\n'));
        play("expected", plain + ", order: replay");

        Cli played = play("actual", Cli.resource("faults/" + file) + ", order: replay, " + keys);

        assertThat(directory.resolve("actual/runs.csv"))
                .hasSameTextualContentAs(directory.resolve("expected/runs.csv"));
        assertThat(played.err().lines().filter(line -> line.startsWith("warning")))
                .hasSize(said == null ? 0 : 1)
                .allMatch(line -> line.contains(said));
    }

    /** Bidding 10 wins every row of the histogram, and bidding 5 the first two: 0.97 · 7 + 0.02 · 3 is the best a period. */
    @ParameterizedTest
    @CsvSource({
        "9700, 200, 100, replay",
        "9700, 200, 100, resample",
        "0.97, 0.02, 0.01, resample",
        "9700000, 200000, 100000, replay"
    })
    void aHistogramWeighsItsRows(String first, String second, String third, String order) throws IOException {
        Path log =
                Files.writeString(directory.resolve("h.csv"), "price,n\n1," + first + "\n5," + second + "\n9," + third);

        Cli.ok(
                "run",
                "--max-price",
                10,
                "--types",
                8,
                "--actions",
                5,
                "--horizons",
                "1e7",
                "--learners",
                "ue",
                "--out",
                directory,
                "--principals",
                "{name: log, column: price, weight: n, file: " + log + ", order: " + order + "}");

        Map<String, String> run = Cli.table(directory.resolve("runs.csv")).get(0);
        assertThat(Double.parseDouble(run.get("utility")) + Double.parseDouble(run.get("regret")) / 1e7)
                .isCloseTo(6.85, within(0.002));
    }

    @Test
    void aReplayRefusesPartsOfARow() throws IOException {
        Path log = Files.writeString(directory.resolve("h.csv"), "price,n\n0.1,0.5\n");

        Cli.run(
                        "run",
                        "--out",
                        directory,
                        "--principals",
                        "{name: log, column: price, weight: n, order: replay, file: " + log + "}")
                .assertRefused("weight", "order: resample");
    }

    @Test
    void aGuessedEncodingIsSaid() {
        assertThat(Cli.ok("run", Cli.resource("faults/exp-cp1251.yaml"), "--out", directory)
                        .err())
                .contains("exp-cp1251.yaml", "encoding was guessed");
    }

    @Test
    void mergeKeysAreMerged() {
        String merged =
                "{<<: [&a {name: exp3, eta: 1}, {eta: 2, label: x}], max-horizon: 5, label: y, other: {<<: *a}}";

        assertThat(Yaml.inline(Yaml.read(merged, "test")))
                .isEqualTo("{name: exp3, eta: 1, label: y, max-horizon: 5, other: {name: exp3, eta: 1}}");
        Cli.run("run", "--learners", "{<<: ucb}").assertRefused("merges a map");
    }

    private Cli play(String out, String entry) {
        return Cli.ok(
                "run",
                "--max-price",
                10,
                "--types",
                8,
                "--actions",
                5,
                "--horizons",
                3001,
                "--learners",
                "ucb",
                "--out",
                directory.resolve(out),
                "--principals",
                "{name: log, file: " + entry + "}");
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
