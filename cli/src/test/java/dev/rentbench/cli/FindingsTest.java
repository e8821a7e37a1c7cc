package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindingsTest {
    @TempDir
    Path directory;

    /** A win is worth 6 and prices are 1, 3, 5 and 9 in turn, so bidding 6 earns (5 + 3 + 1) / 4. */
    @ParameterizedTest
    @ValueSource(strings = {"replay", "resample"})
    void aLogRanksLearnersByTheirOwnUtilityBesideTheBestFixedBid(String order) throws IOException {
        String out = onLog("1\n3\n5\n9\n", order, "{name: epsilon-greedy, epsilon: 1},ue,ucb", "1e3,1e5")
                .out();

        Map<String, String> richest = Cli.table(directory.resolve("summary.csv")).stream()
                .filter(row -> row.get("horizon").equals("100000"))
                .max(Comparator.comparingDouble(row -> Double.parseDouble(row.get("utility"))))
                .orElseThrow();
        assertThat(richest).containsEntry("best_fixed_utility", "2.25").containsEntry("rent_kept", "");
        String finding = "Against log at T = 1e5, " + richest.get("learner") + " earns most: ";
        assertThat(out)
                .contains(finding, "less than the best fixed bid (bidding 6, for 2.2500)")
                .doesNotContain("Rev*", "u*", "rent");
        assertThat(body()).contains("<h1>" + finding).doesNotContain("Rev*", "u*", " rent ");
        assertThat(body()).containsPattern("(?s)<button>learner</button>\\s*</th><th[^>]*><button>utility<");
    }

    @Test
    void anOptOutAtAShorterHorizonIsInTheFindingWithItsCost() throws IOException {
        // The price rises after the baseline, and the longest horizon shows no opt-out.
        String out = onLog(
                        "1\n".repeat(30_001) + "5.5\n".repeat(30_001),
                        "replay",
                        "{name: ue-t, max-horizon: 1e5},ucb",
                        "60002,3e5")
                .out();

        Map<String, String> cell = Cli.table(directory.resolve("summary.csv")).stream()
                .filter(row -> row.get("trigger_rate").equals("1"))
                .findFirst()
                .orElseThrow();
        String cost = Figures.fixed((5 + 0.5) / 2 - Double.parseDouble(cell.get("utility")), 4);
        assertThat(List.of(out, body()))
                .allMatch(text -> text.contains("ue-t opted out for good against log at T = 60002")
                        && text.contains("fell " + cost + " a period short of the best fixed bid"));
        assertThat(onLog("1\n".repeat(30_001) + "5.5\n".repeat(30_001), "replay", "ue-t", "60002,3e6")
                        .out())
                .contains("for good against log at T = 3e6", "It also opted out at T = 60002.");
    }

    @Test
    void theBestFixedActionOfAScheduleIsBestOverTheWholeMatch() throws IOException {
        // Action 1 earns 0.3 for a quarter of the match, and action 2 earns 0.1 throughout.
        Cli run = Cli.ok(
                "run",
                "--types",
                0.4,
                "--actions",
                3,
                "--horizons",
                400,
                "--learners",
                "ucb",
                "--out",
                directory,
                "--principals",
                "{name: schedule, stages: [{periods: 100, allocation: [0, 1, 1], payment: [0, 0.1, 0.3]}, {allocation: [0, 1, 1], payment: [0, 0.4, 0.3]}]}");

        assertThat(run.out()).contains("best fixed action (action 2, for 0.1000)");
    }

    @Test
    void theRobbedAreNamedInAScreenful() {
        String out = Cli.ok("run", "--learners", "ue-t,ue,se,ucb", "--horizons", "1e8,1e12", "--out", directory)
                .out();

        assertThat(out.lines()).hasSizeLessThanOrEqualTo(24);
        assertThat(out)
                .contains(
                        "se, ue and ucb lose more than half of their rent",
                        "se and ue fare worst: against bait",
                        "0.3000 a period",
                        "ue-t fares best",
                        "not the strongest attacks");
        assertThat(Cli.ok("report", directory, "--cells").out().lines()).hasSizeGreaterThan(4 * 5 * 2 * 2);
    }

    @Test
    void learnersWithOneFateShareASentence() {
        assertThat(Cli.ok(
                                "run",
                                "--learners",
                                "ucb,se",
                                "--principals",
                                "creep",
                                "--horizons",
                                "1e12",
                                "--out",
                                directory)
                        .out())
                .containsPattern("(ucb and se|se and ucb) both keep all of their rent\\.")
                .doesNotContain("while");
    }

    @Test
    void theCsvFilesStandAloneInADataFrame() throws IOException {
        Cli.ok(
                "run",
                "--learners",
                "{name: exp3, label: my own, eta: [0.1, 0.15]},{name: guard, inner: [ucb, {name: se}]}",
                "--principals",
                "{name: myerson, discount: 0.05}",
                "--horizons",
                1000,
                "--out",
                directory);

        List<Map<String, String>> cells = Cli.table(directory.resolve("summary.csv"));
        Map<String, String> high = cells.get(3);
        assertThat(high)
                .containsEntry("learner", "my own eta=0.15")
                .containsEntry("learner_name", "exp3")
                .containsEntry("learner_parameters", "{\"eta\":0.15}")
                .containsEntry("principal_parameters", "{\"discount\":0.05}")
                .containsEntry("prior", "0.4")
                .containsEntry("best_fixed_utility", "0.25");
        assertThat(Double.parseDouble(high.get("rent_kept")))
                .isCloseTo(Double.parseDouble(high.get("utility")) / 0.2, within(1e-12));
        assertThat(cells.get(7)).containsEntry("learner_parameters", "{\"inner\":{\"name\":\"se\"}}");
        assertThat(Cli.table(directory.resolve("trajectories.csv")).stream()
                        .filter(row -> row.get("period").equals("1000"))
                        .map(row -> row.get("plays") + row.get("utility")))
                .containsExactlyElementsOf(Cli.table(directory.resolve("runs.csv")).stream()
                        .map(row -> row.get("plays") + row.get("utility"))
                        .toList());
    }

    @Test
    void everyFigureOfAClaimHasItsMeaningAndItsLimit() {
        assertThat(Cli.ok("claims", "rate-one-half", "ucb-impossibility", "--out", directory)
                        .out())
                .containsPattern("rate-one-half +0.48 to 0.56 +exponent of T")
                .containsPattern("ucb-impossibility +at least 0.99 +the least share");
    }

    private Cli onLog(String prices, String order, String learners, String horizons) throws IOException {
        Path log = Files.writeString(directory.resolve("prices.txt"), prices);
        return Cli.ok(
                "run",
                "--max-price",
                10,
                "--types",
                6,
                "--actions",
                6,
                "--learners",
                learners,
                "--horizons",
                horizons,
                "--principals",
                "{name: log, file: " + log + ", order: " + order + "}",
                "--out",
                directory);
    }

    private String body() throws IOException {
        String page = Files.readString(directory.resolve("report.html"));
        return page.substring(page.indexOf("<main>"), page.indexOf("</script>"));
    }

    @Test
    void anAuditOfOneHorizonAndManyTypesShowsEveryTypeOverTime() throws IOException {
        List<String> types = IntStream.rangeClosed(1, 10)
                .mapToObj(i -> Figures.full(0.04 * i))
                .toList();
        String out = Cli.ok(
                        "audit",
                        "--learner",
                        "ue",
                        "--types",
                        String.join(",", types),
                        "--actions",
                        3,
                        "--horizons",
                        1000,
                        "--effort",
                        0.001,
                        "--out",
                        directory)
                .out();

        assertThat(types)
                .allSatisfy(type -> assertThat(out).containsPattern("(?m)^ *" + type + " +0\\.\\d+ +-?0\\.\\d+$"));
        assertThat(Files.readString(directory.resolve("audit.html")))
                .contains("Share of plays")
                .doesNotContain("horizon T");
    }

    @Test
    void aComparisonsPageHasTheWorstFirstAndDrawsTheThreshold() throws IOException {
        Path examples = Path.of("..", "examples", "jmh");
        Cli.run("compare", examples.resolve("after.json"), examples.resolve("before.json"), "--out", directory);

        String page = Files.readString(directory.resolve("compare.html"));
        assertThat(Pattern.compile("<tr><td.*\n<td [^>]*data-value=\"([^\"]+)")
                        .matcher(page)
                        .results()
                        .map(row -> Double.valueOf(row.group(1)))
                        .toList())
                .hasSizeGreaterThan(1)
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(page).contains("{\"label\":\"threshold\",\"y\":1.05}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ucb,ue-se-t | {name: creep, base: 0.1, lure: 0.1, final: 0.25} | 0.3 | 1e8 | ucb fares best: against creep at T = 1e8, it keeps 0.0500
            guard | myerson,ucb-probe | 0.2,0.4 | 1e4 | can still do harm: guard keeps
            ucb,{name: ucb, label: twin} | ucb-probe | 0.2,0.4 | 1e6 | ucb and twin both keep
            {name: exp3, eta: [0.01, 0.02]} | {name: myerson, discount: 0.2} | 0.4 | 1e4 | a close call on one match each
            ucb | {name: myerson, discount: [0.01, 0.02, 0.03, 0.04]} | 0.4 | 100 | 1 more principal is in
            """)
    void aFindingNeitherMisranksNorHides(
            String learners, String principals, String types, String horizon, String said) {
        String prior = types.contains(",") ? "0.6,0.4" : "1";

        assertThat(Cli.ok(
                                "run",
                                "--learners",
                                learners,
                                "--principals",
                                principals,
                                "--types",
                                types,
                                "--prior",
                                prior,
                                "--horizons",
                                horizon,
                                "--out",
                                directory)
                        .out())
                .contains(said)
                .doesNotContain("fares worst");
    }
}
