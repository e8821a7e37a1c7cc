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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AuditTest {
    @TempDir
    Path directory;

    static Stream<String> learners() {
        return Boolean.getBoolean("rentbench.thorough")
                ? Stream.of("se", "ucb", "ue-se-t", "ue-se-t-tight")
                : Stream.of("se");
    }

    @ParameterizedTest
    @MethodSource("learners")
    void theAttackThatAnAuditPrintsGivesTheSameFiguresInRun(String learner) throws IOException {
        String horizon = "1e8";
        double effort = Boolean.getBoolean("rentbench.thorough") ? 0.05 : 0.002;
        JsonNode found = audit("--learner", learner, "--horizons", horizon, "--effort", effort)
                .get("horizons")
                .get(0);
        double revenue = found.get("revenue").asDouble();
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
        assertThat(found.get("worst_utility").asDouble())
                .isLessThanOrEqualTo(found.get("utility").get(0).asDouble());
        if (learner.contains("-t")) {
            assertThat(revenue).isLessThanOrEqualTo(found.get("revenue_ceiling").asDouble());
            assertThat(found.get("rent_floor").asDouble())
                    .isLessThanOrEqualTo(found.get("rent_kept").asDouble());
        }
        if (learner.equals("ue-se-t")) {
            // Two actions at gap D are dropped after 8 ln T / D² plays each, which is worst when that is T/3.
            assertThat(found.get("worst_regret").asDouble())
                    .isCloseTo(2e8 / 3 * Math.sqrt(24 * Math.log(1e8) / 1e8), withinPercentage(1));
        }
    }

    @Test
    @Tag("thorough")
    void keepSetsTheShareThatMustBeProtected() {
        JsonNode result = audit("--learner", "ue-t", "--horizons", 1e13, "--keep", 0.99, "--effort", 0.02);

        assertThat(result.get("verdict").asString()).contains("99% of its rent is protected, by proof");
    }

    /** The game and its currency are random. The attack is passed to {@code run} as the text that a user pastes. */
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
    void aBudgetThatCutsASearchShortSaysSo() {
        assertThat(Cli.ok(
                                "audit",
                                "--learner",
                                Boolean.getBoolean("rentbench.thorough") ? "ue-se-t" : "ue-t",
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
