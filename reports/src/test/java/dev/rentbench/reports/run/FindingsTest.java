package dev.rentbench.reports.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the sentences which open a run's report agree with its figures. */
class FindingsTest {
    @TempDir
    Path directory;

    /** A win is worth 6 and prices are 1, 3, 5 and 9 in turn, so bidding 6 earns (5 + 3 + 1) / 4 per period. */
    @ParameterizedTest
    @ValueSource(strings = {"replay", "resample"})
    void aLogRanksLearnersByTheirOwnUtilityBesideTheBestFixedBid(String order) throws IOException {
        PlayedRun run = onLog("1\n3\n5\n9\n", order, "{name: epsilon-greedy, epsilon: 1}, ue, ucb", "1e3, 1e5");

        Map<String, String> winner = run.csv("summary.csv").stream()
                .filter(row -> row.get("horizon").equals("100000"))
                .max(Comparator.comparingDouble(row -> Double.parseDouble(row.get("utility"))))
                .orElseThrow();
        assertThat(winner).containsEntry("best_fixed_utility", "2.25").containsEntry("rent_kept", "");
        String headline = winner.get("learner") + " earns most on the price log \"log\", ";
        assertThat(run.text().replace("rentbench", ""))
                .startsWith(headline)
                .contains("less than the best fixed bid.", "at T = 1e5. The best fixed bid (bidding 6) earns 2.2500.")
                .doesNotContain("Rev*", "u*", "rent");
        assertThat(run.pageBody())
                .contains("<h1>" + headline)
                .doesNotContain("Rev*", "u*", " rent ")
                .containsPattern("(?s)<button>learner</button>\\s*</th><th[^>]*><button>utility<");
    }

    @Test
    void anOptOutAtAShorterHorizonIsInTheFindingWithItsCost() throws IOException {
        // The price rises after ue-t's baseline, so ue-t opts out. It does not play the longest horizon.
        String prices = "1\n".repeat(30_001) + "5.5\n".repeat(30_001);
        PlayedRun run = onLog(prices, "replay", "{name: ue-t, max-horizon: 1e5}, ucb", "60002, 3e5");

        Map<String, String> cell = run.csv("summary.csv").stream()
                .filter(row -> row.get("trigger_rate").equals("1"))
                .findFirst()
                .orElseThrow();
        String cost = Figures.fixed((5 + 0.5) / 2 - Double.parseDouble(cell.get("utility")), 4);
        assertThat(List.of(run.text(), run.pageBody()))
                .allSatisfy(text -> assertThat(text)
                        .contains("ue-t opted out for good against log at T = 60002")
                        .contains("fell " + cost + " per period short of the best fixed bid"));
        assertThat(onLog(prices, "replay", "ue-t", "60002, 3e6").text())
                .contains("for good against log at T = 3e6", "It also opted out at T = 60002.");
    }

    @Test
    void theBestFixedActionOfAScheduleIsBestOverTheWholeMatch() {
        // Action 1 earns 0.3 for a quarter of the match, and action 2 earns 0.1 throughout.
        PlayedRun run = PlayedRun.of(directory, """
                types: [0.4]
                actions: 3
                horizons: [400]
                learners: [ucb]
                principals:
                  - name: schedule
                    stages:
                      - {periods: 100, allocation: [0, 1, 1], payment: [0, 0.1, 0.3]}
                      - {allocation: [0, 1, 1], payment: [0, 0.4, 0.3]}
                """);

        assertThat(run.text()).contains("The best fixed action (action 2) earns 0.1000.");
    }

    @Test
    void learnersThatLoseTheirRentAreNamedInAScreenfulThatExplainsItsColumns() throws IOException {
        PlayedRun run = PlayedRun.of(directory, "{learners: [ue-t, ue, se, ucb], horizons: [1e8, 1e12]}");

        String headline = "Three of four learners lose most of their rent to an adaptive seller.";
        assertThat(run.text().lines()).hasSizeLessThanOrEqualTo(24).startsWith(headline);
        assertThat(run.pageBody()).contains("<h1>" + headline + "</h1>");
        assertThat(List.of(run.text(), run.pageBody()))
                .allSatisfy(text -> assertThat(text)
                        .contains(
                                "They are se, ue and ucb, ",
                                "se and ue fare worst: against bait",
                                "0.3000 per period",
                                "ue-t fares best",
                                "Stronger attacks may exist",
                                "rentbench audit")
                        .contains("revenue: ", "Rev*: ", "rent kept, at most: ", "lost a period: "));
        assertThat(run.report().toText(true).lines()).hasSizeGreaterThan(4 * 5 * 2 * 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            se, ue-t    | bait, creep | se loses most of its rent to an adaptive seller.
            se, ue      | bait | Both learners lose most of their rent to an adaptive seller.
            se, ue, ucb | bait, ucb-probe | All three learners lose most of their rent to an adaptive seller.
            ucb         | creep | Against creep at T = 1e12, ucb keeps all of its rent.
            """)
    void theHeadlineCountsOnlyTheLearnersThatLoseMostOfTheirRent(String learners, String principals, String headline) {
        String yaml = "{learners: [%s], principals: [%s], horizons: [1e12]}";

        assertThat(PlayedRun.of(directory, yaml.formatted(learners, principals)).text())
                .startsWith(headline);
    }

    @Test
    void learnersWithAnAttackEachAreChartedTogetherAndNoneIsColouredAsSafe() throws IOException {
        PlayedRun run = PlayedRun.of(directory, """
                learners: [se, ucb]
                horizons: [1e8, 1e12]
                principals:
                  - {name: bait, only: {learners: se, horizons: 1e8}}
                  - {name: bait, only: {learners: se, horizons: 1e12}}
                  - {name: creep, only: {learners: ucb}}
                """);

        assertThat(run.text())
                .contains("Against bait at T = 1e12, se loses all", "keeps all of its rent. Read that as");
        assertThat(run.pageBody())
                .contains("creep for ucb", "Revenue, weighted by the prior")
                .containsPattern("number plain[^>]*>10\\d%<")
                .doesNotContain("Against every principal", " good\"");
    }

    @Test
    void learnersWithTheSameOutcomeShareASentence() {
        assertThat(PlayedRun.of(directory, "{learners: [ucb, se], principals: [creep], horizons: [1e12]}")
                        .text())
                .containsPattern("(ucb and se|se and ucb) both keep all of their rent\\.")
                .doesNotContain("while");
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
            String learners, String principals, String types, String horizon, String expected) {
        String yaml = "{learners: [%s], principals: [%s], types: [%s], prior: [%s], horizons: [%s]}"
                .formatted(learners, principals, types, types.contains(",") ? "0.6, 0.4" : "1", horizon);

        assertThat(PlayedRun.of(directory, yaml).text()).contains(expected).doesNotContain("fares worst");
    }

    private PlayedRun onLog(String prices, String order, String learners, String horizons) throws IOException {
        Path log = Files.writeString(directory.resolve("prices.txt"), prices);
        return PlayedRun.of(directory, """
                max-price: 10
                types: [6]
                actions: 6
                learners: [%s]
                horizons: [%s]
                principals: [{name: log, file: '%s', order: %s}]
                """.formatted(learners, horizons, log, order));
    }
}
