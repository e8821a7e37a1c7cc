package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AuditTest {
    @TempDir
    Path directory;

    /** The revenues are those of attacks derived by hand and played by the reference implementation. */
    @ParameterizedTest
    @CsvSource({
        "se,1e8,0.499",
        "ucb,1e8,0.264",
        "ue-t,1e8,0.206",
        "ue-se-t,1e8,0.345",
        "ue-se-t,1e6,0.435",
        "ue-se-t-tight,1e8,0.2"
    })
    void findsAtLeastTheKnownAttackAndItsAttackReplaysInRun(String learner, String horizon, double known)
            throws IOException {
        JsonNode found = audit("--learner", learner, "--horizons", horizon)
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

    @Test
    @Tag("thorough")
    void aLearnerThatCannotLeapShowsItsCostFirstAndIsEstimatedOnFreshSeeds() {
        Cli result = Cli.ok(
                "audit",
                "--learner",
                "exp3",
                "--types",
                "0.2,0.4",
                "--prior",
                "0.6,0.4",
                "--horizons",
                2e4,
                "--budget",
                6,
                "--json",
                "--out",
                directory);
        assertThat(result.err()).contains("cannot leap: a match takes");
        assertThat(result.json().get("horizons").get(0).get("replications").asInt())
                .isGreaterThan(1);
        assertThat(result.json().get("horizons").get(0).get("revenue_ceiling").isNull())
                .isTrue();
    }

    @Test
    @Tag("thorough")
    void theProtectionHorizonIsNullForALearnerThatIsAlwaysRobbed() {
        assertThat(audit("--learner", "se", "--horizons", 1e6, "--keep", 0.9)
                        .get("protection_horizon")
                        .isNull())
                .isTrue();
        // Split takes about 4 rho(m), which is 0.018 at 1e13, 0.023 at 3.2e12 and 0.030 at 1e12, of a rent of 0.2.
        assertThat(audit("--learner", "ue-se-t", "--horizons", 1e13, "--keep", 0.87)
                        .get("protection_horizon")
                        .asLong())
                .isEqualTo(3_162_277_660_168L);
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
