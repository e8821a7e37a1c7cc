package dev.rentbench.experiments.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.sweep.TestRuns;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays matches on price logs, to check that the prices and weights which were read are the ones that are played. */
class PlayedLogsTest {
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
    void anAwkwardLogPlaysLikeAPlainListOfItsPrices(String file, String keys, String prices, String warning)
            throws IOException {
        Path plain = Files.writeString(directory.resolve("plain.txt"), prices.replace(' ', '\n'));
        PreparedExperiment expected = prepare("ucb", 3001, plain + ", order: replay");

        PreparedExperiment actual =
                prepare("ucb", 3001, "src/test/resources/logs/" + file + ", order: replay, " + keys);

        assertThat(TestRuns.play(actual.plan())).isNotEmpty().isEqualTo(TestRuns.play(expected.plan()));
        assertThat(actual.warnings()).hasSize(warning == null ? 0 : 1).allMatch(line -> line.contains(warning));
    }

    /** The best fixed bid wins at the prices 1 and 5, and so earns 0.97 · 7 + 0.02 · 3 = 6.85 a period. */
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

        Plan plan = prepare("ue", 10_000_000, log + ", column: price, weight: n, order: " + order)
                .plan();

        MatchResult result = TestRuns.play(plan).get(0);

        double bestFixedMicros = result.utility(plan.cells().get(0).match().type()) + result.regret() / 1e7;
        assertThat(new Money(BigDecimal.TEN).fromMicros(bestFixedMicros)).isCloseTo(6.85, within(0.002));
    }

    @Test
    void aReplayRefusesFractionalWeights() throws IOException {
        Path log = Files.writeString(directory.resolve("h.csv"), "price,n\n0.1,0.5\n");

        assertThatThrownBy(() -> prepare("ucb", 100, log + ", column: price, weight: n, order: replay"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("weight", "order: resample")
                .message()
                .hasLineCount(1)
                .doesNotContain("Exception");
    }

    private static PreparedExperiment prepare(String learner, int horizon, String fileAndKeys) {
        return TestRuns.prepare(
                "{max-price: 10, types: 8, actions: 5, horizons: " + horizon + ", learners: " + learner
                        + ", principals: [{name: log, file: " + fileAndKeys + "}]}",
                Catalogs.with(List.of()));
    }
}
