package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** An audit's figures can be plotted and reproduced, and its saved horizons let it resume. */
@Tag("thorough")
class AuditFilesTest {
    private static final String AUDIT = "audit --types 0.4,0.2 --prior 0.4,0.6 --effort 0.001 ";

    @TempDir
    Path out;

    @Test
    void aResumedAuditGivesTheBytesOfAnUnbrokenOneAndRedoesOnlyWhatIsMissing() throws IOException {
        String command = AUDIT + "--learner exp3 --horizons 200,500,1000 --keep 0.9";
        Cli unbroken = ok(command);
        List<String> files = outputs();
        Files.delete(saved("500-"));
        Files.writeString(saved("1000-"), "{\"format\":1");

        Cli resumed = ok(command);

        assertThat(resumed.out()).isEqualTo(unbroken.out());
        assertThat(outputs()).isEqualTo(files);
        assertThat(resumed.err())
                .contains("T = 200: saved in", "T = 500: searching", "is damaged, so T = 1000 is audited again");
        assertThat(ok(command).err()).doesNotContain("searching");
        assertThat(unbroken.out().lines().filter(line -> line.matches("[ ~\\d].*\\+/-.*")))
                .as("the rows of four tables at three horizons")
                .hasSize(12)
                .allMatch(line -> line.length() <= 120);
    }

    @Test
    void aHorizonThatTheBudgetCutShortIsAuditedAgain() {
        String command = AUDIT + "--learner ue --horizons 200 --json";
        assertThat(ok(command + " --budget 1e-6")
                        .json()
                        .at("/horizons/0/cut_short")
                        .asBoolean())
                .isTrue();

        Cli whole = ok(command);

        assertThat(whole.err()).contains("T = 200: searching");
        assertThat(whole.json().at("/horizons/0/cut_short").asBoolean()).isFalse();
    }

    @Test
    void aSweepHasARowForEachLearnerAndHorizonAndResumes() throws IOException {
        String command = AUDIT + "--learners {\"name\":\"exp3\",\"eta\":[0.01,0.1]},ue"
                + " --horizons 100,200 --replications 7 --json";
        Cli first = ok(command);

        List<Map<String, String>> rows = Cli.table(out.resolve("audit.csv"));
        assertThat(rows)
                .extracting(row -> row.get("learner_name") + " " + row.get("parameter_eta") + " " + row.get("horizon"))
                .containsExactly(
                        "exp3 0.01 100", "exp3 0.01 200", "exp3 0.1 100", "exp3 0.1 200", "ue  100", "ue  200");
        JsonNode found = first.json().at("/learners/1/horizons/1");
        for (String key : List.of("rent_kept", "rent_margin", "revenue_if_told", "worst_regret_margin", "told_at")) {
            assertThat(Double.parseDouble(rows.get(3).get(key)))
                    .as(key)
                    .isEqualTo(found.get(key).asDouble());
        }
        assertThat(found.get("replications").asInt()).isEqualTo(7);
        assertThat(first.err()).contains("rest on only 7 random matches");

        Cli resumed = ok(command);
        assertThat(resumed.out()).isEqualTo(first.out());
        assertThat(resumed.err()).doesNotContain("searching");
    }

    @Test
    void theToldFiguresAndTheRegretAreReproducedByRun() throws IOException {
        JsonNode found = ok(AUDIT + "--learner exp3 --horizons 1000 --replications 9 --seed 5 --threads 1 --json")
                .json()
                .at("/horizons/0");

        // The types are listed with the high one first, and so are the attacks on them.
        Map<String, String> high = run(found.at("/told_attacks/0"), "auto").get(0);
        Map<String, String> low = run(found.at("/told_attacks/1"), "auto").get(1);
        assertThat(0.4 * Double.parseDouble(high.get("revenue")) + 0.6 * Double.parseDouble(low.get("revenue")))
                .isCloseTo(found.get("revenue_if_told").asDouble(), within(1e-12));
        assertThat(Double.parseDouble(high.get("utility")) / 0.2)
                .isCloseTo(found.get("rent_if_told").asDouble(), within(1e-12));

        String engine = found.get("worst_regret_approximate").asBoolean() ? "tau-leap" : "auto";
        Map<String, String> worst = run(found.get("worst_regret_attack"), engine)
                .get(found.get("worst_regret_type").asDouble() > 0.3 ? 0 : 1);
        assertThat(Double.parseDouble(worst.get("regret")))
                .isCloseTo(found.get("worst_regret").asDouble(), within(1e-9));
    }

    private List<Map<String, String>> run(JsonNode attack, String engine) throws IOException {
        ok("run --types 0.4,0.2 --prior 0.4,0.6 --learners exp3 --horizons 1000 --replications 9 --seed 5 --engine "
                + engine + " --principals " + attack);
        return Cli.table(out.resolve("summary.csv"));
    }

    private Cli ok(String command) {
        return Cli.ok(Stream.concat(Arrays.stream(command.split(" ", -1)), Stream.of("--out", out))
                .toArray());
    }

    private List<String> outputs() throws IOException {
        return List.of(
                Files.readString(out.resolve("audit.json")),
                Files.readString(out.resolve("audit.csv")),
                Files.readString(out.resolve("audit.html")));
    }

    private Path saved(String start) throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("horizons"))) {
            return files.filter(file -> file.getFileName().toString().startsWith(start))
                    .findAny()
                    .orElseThrow();
        }
    }
}
