package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ShortlistTest {
    private static final boolean THOROUGH = Boolean.getBoolean("rentbench.thorough");
    private static final double EFFORT = THOROUGH ? 0.01 : 0.001;

    /**
     * A win at a price of 1 gains the low type 3 and the high type 7, which averages 4.6 under the prior. Only the high
     * type has a rent, of 4.
     */
    private static final String EXPERIMENT = """
            max-price: 10
            types: [4, 8]
            prior: [0.6, 0.4]
            horizons: [1e5, 1e6]
            learners: [ue, {name: guard, label: g, inner: [%s]}, {name: se, max-horizon: 1e5}]
            principals: [{name: menu, allocation: [0, 1, 1], payment: [0, 1, 2]}]
            """.formatted(THOROUGH ? "ue, {name: se}" : "ue");

    @TempDir
    Path directory;

    @Test
    void eachLearnerIsPlayedAsByRunAndAuditedAsAloneAndTheGuardIsRecommended() throws IOException {
        Path file = Files.writeString(directory.resolve("market.yaml"), EXPERIMENT);
        JsonNode result = Cli.ok("audit", file, "--effort", EFFORT, "--json", "--out", directory)
                .json();

        JsonNode learners = result.get("learners");
        assertThat(learners)
                .extracting(audit -> audit.get("learner").asString() + " "
                        + audit.get("horizons").size())
                .isEqualTo(
                        THOROUGH
                                ? List.of("ue 2", "g inner=ue 2", "g inner=(se) 2", "se 1")
                                : List.of("ue 2", "g inner=ue 2", "se 1"));
        assertThat(learners.get(0).get("horizons"))
                .isEqualTo(Cli.ok(
                                "audit",
                                "--learner",
                                "ue",
                                "--max-price",
                                10,
                                "--types",
                                "4,8",
                                "--prior",
                                "0.6,0.4",
                                "--horizons",
                                "1e5,1e6",
                                "--effort",
                                EFFORT,
                                "--json",
                                "--out",
                                directory.resolve("one"))
                        .json()
                        .get("horizons"));
        // The guard's baseline pays 1 too much 2,829 times, and the guard then keeps only action 1. The inner ue then
        // opts out for half of its own baseline.
        JsonNode market = learners.get(1).get("market").get(1);
        assertThat(market.get("honest_utility").asDouble()).isBetween(4.6 * 0.96, 4.6 - 2829 / 1e6);
        assertThat(market.get("by_principal").get("menu")).isEqualTo(market.get("honest_utility"));
        assertThat(market.get("attacked_utility").asDouble()).isBetween(1.2, 0.4 * 4);
        assertThat(result.get("recommended").asString()).startsWith("g inner=");
        assertThat(result.get("verdict").asString()).startsWith("At T = 1e5, run g inner=");
        assertThat(Stream.of(
                                "audit.html",
                                "audit.json",
                                "audit-" + learners.size() + ".html",
                                "report.html",
                                "runs.csv")
                        .map(directory::resolve))
                .allMatch(Files::exists);
    }

    @Test
    void flagsAloneUseTheStaticMenuAndWarnOnceOfAHighMaxPrice() {
        Cli result = Cli.ok(
                "audit",
                "--learners",
                "ue,se",
                "--types",
                "0.02,0.04",
                "--prior",
                "0.6,0.4",
                "--horizons",
                1000,
                "--effort",
                0.001,
                "--out",
                directory);

        assertThat(result.out())
                .contains("Your market is the principal myerson.")
                .doesNotContain("no rent");
        assertThat(result.err()).containsOnlyOnce("max-price is 12.5 times the highest type");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --learner ue --learners se          | --learner
            --learner ue --principals bait      | goes with --learners
            --learners ue --principals {name:bait,only:{learners:ue}} | has 'only'
            --learners ue,ue                    | listed twice
            --learners {name:guard,inner:nope}  | nope
            --learners ue --effort 0            | --effort
            missing.yaml                        | missing.yaml
            """)
    void badInputIsRefusedBeforeAnythingIsWritten(String words, String cause) {
        Stream<Object> game = Stream.of("--types", 0.3, "--horizons", 100, "--out", directory.resolve("out"));
        Cli.run(Stream.concat(
                                Arrays.stream(("audit " + words).split(" +"))
                                        .map(word -> word.replaceAll("([:,])(?=.*})", "$1 ")),
                                game)
                        .toArray())
                .assertRefused(cause);

        assertThat(directory.resolve("out")).doesNotExist();
    }
}
