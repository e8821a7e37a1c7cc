package dev.rentbench.reports.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.plan.EngineChoice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the figures and labels in a run's CSV files, tables and page. */
class RunOutputsTest {
    @TempDir
    Path directory;

    @Test
    void writesTheDocumentedColumnsWithHandDerivedValues() throws IOException {
        // UCB plays 1, 2, 0 and then 1 again, so it wins twice at 0.19 and misses 0.21 twice.
        PlayedRun run = PlayedRun.of(
                directory,
                "{types: [0.4, 0.2], prior: [0.4, 0.6], learners: [ucb], principals: [myerson], horizons: [4]}");

        assertThat(Files.readAllLines(directory.resolve("runs.csv")))
                .containsExactly(
                        "learner,principal,type,horizon,replication,utility,revenue,regret,won,paid_micros,triggered_at,plays",
                        "ucb,myerson,0.4,4,1,0.105,0.095,0.42,2,380000,,1 2 1",
                        "ucb,myerson,0.2,4,1,0.005,0.095,0.02,2,380000,,1 2 1");
        assertThat(run.text()).containsPattern("0.0950 +0.4 +0.1050 +0.2100").startsWith("""
                ucb earns 50% less than the best fixed action against myerson.
                It earns 0.0450 per period at T = 4, averaged over the types. The best fixed action earns 0.0900.
                """);
    }

    @Test
    void theSummaryHasStudentIntervals() throws IOException {
        PlayedRun run = PlayedRun.of(directory, """
                types: [0.4]
                actions: 3
                learners: [ue]
                principals: [{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}]
                horizons: [1000]
                replications: 2
                """);

        double[] utilities = run.csv("runs.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("utility")))
                .toArray();
        // With one degree of freedom the 97.5% quantile is 12.7062.
        assertThat(Double.parseDouble(run.csv("summary.csv").get(0).get("utility_high")))
                .isCloseTo(
                        (utilities[0] + utilities[1]) / 2 + 12.7062 * Math.abs(utilities[0] - utilities[1]) / 2,
                        within(1e-6));
    }

    @Test
    void theCsvFilesStandAloneInADataFrame() throws IOException {
        PlayedRun run = PlayedRun.of(directory, """
                learners: [{name: exp3, label: my own, eta: [0.1, 0.15]}, {name: guard, inner: [ucb, {name: se}]}]
                principals: [{name: myerson, discount: 0.05}]
                horizons: [1000]
                """);

        List<Map<String, String>> cells = run.csv("summary.csv");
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
        assertThat(run.csv("trajectories.csv").stream()
                        .filter(row -> "1000".equals(row.get("period")))
                        .map(row -> row.get("plays") + row.get("utility")))
                .containsExactlyElementsOf(run.csv("runs.csv").stream()
                        .map(row -> row.get("plays") + row.get("utility"))
                        .toList());
    }

    @Test
    void labelsStayTextInSpreadsheetsAndPages() throws IOException {
        PlayedRun run = PlayedRun.of(directory, """
                types: [0.4]
                horizons: [10]
                learners: [{name: ucb, label: '=1+1'}]
                principals: [{name: bait, label: '</script><b>"x", y''); DROP TABLE matches'}]
                """);

        assertThat(run.csv("runs.csv"))
                .extracting(row -> row.get("learner") + " | " + row.get("principal"))
                .containsExactly("'=1+1 | </script><b>\"x\", y'); DROP TABLE matches");
        assertThat(run.page()).doesNotContain("</script><b>").contains("&lt;/script&gt;&lt;b&gt;");
    }

    @Test
    void everyOutputSaysWhichCellsAreApproximate() throws IOException {
        PlayedRun run = PlayedRun.of(
                directory,
                "{types: [0.4], learners: [thompson, ucb], principals: [myerson], horizons: [1e4, 1e12]}",
                new EngineChoice(Engine.AUTO, 0.2));

        assertThat(run.csv("summary.csv"))
                .extracting(row -> String.join(" ", row.get("engine"), row.get("approximate"), row.get("tolerance")))
                .containsExactly("step false ", "tau-leap true 0.2", "leap false ", "leap false ");
        assertThat(run.csv("runs.csv"))
                .extracting(row -> row.get("approximate"))
                .containsExactly("false", "true", "false", "false");
        assertThat(run.text())
                .contains("tolerance of 0.2: thompson from T = 1e12", "(approximate)")
                .containsPattern("thompson +myerson +1e12 +~0.39");
        assertThat(run.page())
                .contains("tolerance of 0.2", "T = 1e12 (approximate)", ">≈0.39", "\"approximate\":[1e12]");
    }
}
