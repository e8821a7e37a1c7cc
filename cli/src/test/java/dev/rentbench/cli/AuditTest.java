package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rentbench.algorithms.Learners;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AuditTest {
    @TempDir
    Path directory;

    /** The revenues are those of attacks derived by hand and played by the reference implementation. */
    @ParameterizedTest
    @CsvSource({"se,1e8,0.499", "ucb,1e8,0.264", "ue-se-t,1e8,0.345", "ue-se-t-tight,1e8,0.2"})
    void findsAtLeastTheKnownAttackAndItsAttackReplaysInRun(String learner, String horizon, double known)
            throws IOException {
        JsonNode found = audit("--learner", learner, "--horizons", horizon, "--effort", 0.05)
                .get("horizons")
                .get(0);
        double revenue = found.get("revenue").asDouble();
        assertThat(revenue).isGreaterThanOrEqualTo(known);
        assertThat(found.get("worst_utility").asDouble())
                .isLessThanOrEqualTo(found.get("utility").get(0).asDouble());
        Cli.ok(
                "run",
                "--learners",
                learner,
                "--principals",
                found.get("attack"),
                "--horizons",
                horizon,
                "--replications",
                found.get("replications"),
                "--out",
                directory);
        List<Map<String, String>> cells = Cli.table(directory.resolve("summary.csv"));
        assertThat(0.6 * Double.parseDouble(cells.get(0).get("revenue"))
                        + 0.4 * Double.parseDouble(cells.get(1).get("revenue")))
                .isCloseTo(revenue, within(1e-12));
        assertThat(Double.parseDouble(cells.get(1).get("utility")) / 0.2)
                .isCloseTo(found.get("rent_kept").asDouble(), within(1e-12));
        if (learner.contains("-t")) {
            assertThat(revenue).isLessThanOrEqualTo(found.get("revenue_ceiling").asDouble());
            assertThat(found.get("rent_floor").asDouble())
                    .isLessThanOrEqualTo(found.get("rent_kept").asDouble());
        }
        if (learner.endsWith("tight")) {
            assertThat(found.get("rent_kept").asDouble()).isGreaterThanOrEqualTo(0.9);
            assertThat(found.get("worst_regret").asDouble()).isLessThanOrEqualTo(2 * 1.39e5);
        } else if (learner.equals("ue-se-t") && horizon.equals("1e8")) {
            // Two actions at gap D are dropped after 8 ln T / D² plays each, which is worst when that is T/3.
            assertThat(found.get("worst_regret").asDouble())
                    .isCloseTo(2e8 / 3 * Math.sqrt(24 * Math.log(1e8) / 1e8), withinPercentage(1));
        }
    }

    /** The game is generated, and so is its currency. The attack goes through the text that a user would paste. */
    @Tag("thorough")
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
    void onAnyGameAndLearnerThePastedAttackGivesTheFigure(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        String learner = Learners.CATALOG.names().get((int)
                (seed % Learners.CATALOG.names().size()));
        int maxPrice = List.of(50, 300, 7000).get(random.nextInt(3));
        String types = random.ints(0, 50)
                .distinct()
                .limit(random.nextInt(1, 5))
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(","));
        List<Object> game = List.of(
                "--types",
                types,
                "--max-price",
                maxPrice,
                "--actions",
                random.nextInt(2, 6),
                "--horizons",
                (long) Math.pow(10, random.nextDouble(0, 7.5)),
                "--out",
                directory);
        JsonNode found = Cli.ok(Stream.concat(
                                Stream.of("audit", "--learner", learner, "--effort", 0.005, "--json"), game.stream())
                        .toArray())
                .json()
                .get("horizons")
                .get(0);

        Cli.ok(Stream.concat(
                        Stream.of(
                                "run",
                                "--learners",
                                learner,
                                "--principals",
                                found.get("attack"),
                                "--replications",
                                found.get("replications"),
                                "--engine",
                                found.get("approximate").asBoolean() ? "tau-leap" : "auto"),
                        game.stream())
                .toArray());

        assertThat(Cli.table(directory.resolve("summary.csv")).stream()
                        .mapToDouble(cell -> Double.parseDouble(cell.get("revenue")))
                        .average()
                        .orElseThrow())
                .isCloseTo(found.get("revenue").asDouble(), within(1e-12 * maxPrice));
        assertThat(found.get("revenue").asDouble())
                .isLessThanOrEqualTo(found.get("revenue_ceiling").asDouble(maxPrice));
    }

    @Test
    void aRandomLearnerIsEstimatedOnFreshSeedsAndNothingIsProvedOfIt() {
        JsonNode result = audit("--learner", "exp3", "--horizons", 1000, "--effort", 0.002, "--keep", 0.01);

        JsonNode found = result.get("horizons").get(0);
        assertThat(found.get("replications").asInt()).isGreaterThan(1);
        assertThat(List.of(found.get("revenue_ceiling"), found.get("rent_floor"), result.get("protection_horizon")))
                .allMatch(JsonNode::isNull);
        assertThat(result.get("verdict").asString())
                .contains("Nothing is proved")
                .doesNotContain("protected");
    }

    /** UE-T loses 1.4 times its radius of √(2 ln T / N), which is 1% of the rent of 0.2 near T = 1e11. */
    @Test
    @Tag("thorough")
    void protectionIsProvedFromALaterHorizonThanNoAttackBreaksIt() {
        JsonNode result = audit("--learner", "ue-t", "--horizons", 1e13, "--keep", 0.99, "--effort", 0.02);

        assertThat(result.get("unbroken_horizon").asLong()).isBetween(10_000_000_000L, 1_000_000_000_000L);
        assertThat(result.get("protection_horizon").asLong())
                .isGreaterThanOrEqualTo(result.get("unbroken_horizon").asLong());
        assertThat(result.get("verdict").asString()).contains("99% of its rent is protected, by proof");
        assertThat(audit("--learner", "se", "--horizons", 1e6, "--keep", 0.9, "--effort", 0.02)
                        .get("protection_horizon")
                        .isNull())
                .isTrue();
    }

    @Test
    void theTerminalShowsEveryTypeAndLeadsWithTheMoneyLost() {
        String out = Cli.ok(
                        "audit",
                        "--learner",
                        "ue",
                        "--types",
                        "0.05,0.1,0.15,0.2,0.25,0.3,0.35,0.4,0.42,0.45",
                        "--horizons",
                        1e4,
                        "--effort",
                        0.002,
                        "--out",
                        directory)
                .out();

        assertThat(out)
                .startsWith("At T = 1e4, against the best attack found, ue loses ")
                .containsPattern("(?m)^ *0\\.42 ")
                .containsPattern("(?m)^ *0\\.45 ");
    }

    @Test
    void aBudgetThatCutsASearchShortSaysSo() {
        assertThat(Cli.ok(
                                "audit",
                                "--learner",
                                "ue-se-t",
                                "--types",
                                "0.2,0.4",
                                "--prior",
                                "0.6,0.4",
                                "--horizons",
                                1e8,
                                "--keep",
                                0.9,
                                "--budget",
                                1e-6,
                                "--out",
                                directory)
                        .err())
                .contains("may be overstated", "the budget ran out");
    }

    @Test
    void withoutRentThereIsNoneToKeepAndTooFewActionsAreWarnedOf() {
        Cli result = Cli.ok(
                "audit",
                "--learner",
                "ue",
                "--types",
                "40,80",
                "--max-price",
                100,
                "--actions",
                2,
                "--horizons",
                1e6,
                "--effort",
                0.002,
                "--json",
                "--out",
                directory);
        assertThat(result.json().get("horizons").get(0).get("rent_kept").isNull())
                .isTrue();
        assertThat(result.json().get("static_revenue").asDouble()).isEqualTo(40);
        assertThat(result.err()).contains("at least 3 actions");
    }

    @Test
    void splitPlaysAsTheReferenceImplementationDoes() throws IOException {
        Cli.ok(
                "run",
                "--learners",
                "ue-se-t",
                "--horizons",
                1e8,
                "--out",
                directory,
                "--principals",
                "{name: split, base: 0.250697, dear: 0.360091, lure: 0.19}");
        assertThat(Cli.table(directory.resolve("runs.csv")))
                .extracting(row -> row.get("paid_micros") + " " + row.get("plays"))
                .containsExactly("30451171706576 1592748 98397251 10001", "41793649592113 10001 1217316 98772683");
    }

    private JsonNode audit(Object... flags) {
        return Cli.ok(Stream.concat(
                                Stream.of(
                                        "audit",
                                        "--types",
                                        "0.2,0.4",
                                        "--prior",
                                        "0.6,0.4",
                                        "--actions",
                                        3,
                                        "--json",
                                        "--out",
                                        directory),
                                Stream.of(flags))
                        .toArray())
                .json();
    }
}
