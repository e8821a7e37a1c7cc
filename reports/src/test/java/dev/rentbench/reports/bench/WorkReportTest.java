package dev.rentbench.reports.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class WorkReportTest {
    private static final String CASE = new WorkCase("<b>*mine*", "menu", "step", 3, "0.4", "2e4").name();

    @Test
    void aComparisonsJsonHasTheNamesThatScriptsUse() {
        JsonNode json = json(report(run(100, "7"), run(400, "7")).toJson());
        JsonNode only = json.path("cases").path(0);

        assertThat(json.path("failed").asBoolean()).isTrue();
        assertThat(json.path("play_differences").isArray()).isTrue();
        assertThat(only.path("case").asString()).isEqualTo(CASE);
        assertThat(only.path("before").asLong()).isEqualTo(1000);
        assertThat(only.path("after").asLong()).isEqualTo(1300);
        assertThat(only.path("ratio").asDouble()).isEqualTo(1.3);
        assertThat(only.path("verdict").asString()).isEqualTo("slower");
        assertThat(only.path("methods").path(0).toString())
                .startsWith("{\"method\":\"Light.act\",\"before\":100,\"after\":400,");
    }

    @Test
    void aRunAloneHasOnlyTheWorkAfterAndItsHeaviestMethodFirst() {
        WorkReport report = new WorkReport(run(100, "7"));
        JsonNode only = json(report.toJson()).path("cases").path(0);

        assertThat(only.propertyNames()).contains("case", "after", "methods").doesNotContain("before");
        assertThat(only.path("methods").path(0).path("method").asString()).isEqualTo("Heavy.play");
        assertThat(report.toText()).containsPattern("1,000 +900 +1 +1 +Heavy.play +90%");
    }

    @Test
    void theLastLineGivesTheWorstNews() {
        assertThat(report(run(100, "7"), run(400, "7")).toText())
                .containsPattern("Light.act +1 +30%")
                .endsWith("Regression: 1 case does more work, and Light.act grew most. In work: 1 slower.\n");
        assertThat(report(run(100, "7"), run(400, "8")).toText())
                .contains("the regret was 7 and is 8.")
                .endsWith("Regression: the two revisions play differently in 1 case. In work: 1 slower.\n");
        assertThat(report(run(100, "7"), run(101, "7")).toText()).contains("no case's work grew by more than 1%");
        assertThat(report(run(100, "7"), run(100, "7")).toText()).contains("exactly the same");
    }

    @Test
    void anEditedMethodIsNamedEvenIfAnotherGrewMoreOrNoneGrew() {
        WorkRun before = edited(800, 100, 1);

        assertThat(report(before, edited(810, 400, 2)).toText())
                .contains("Heavy.play (edited)", "Of the edited methods, Heavy.play grew most; of all, Light.act.");
        assertThat(report(before, edited(800, 100, 2)).toText()).contains("methods that were edited: Heavy.play.");
        assertThat(report(before, before).toText()).doesNotContain("edited");
    }

    @Test
    void aLearnersNameStaysText(@TempDir Path directory) {
        WorkComparisonReport report = report(run(100, "7"), run(400, "8"));
        report.page("v1", "v2", "").write(directory.resolve("against.html"));
        new WorkReport(run(100, "7")).page("v2", "").write(directory.resolve("alone.html"));

        assertThat(report.toMarkdown()).contains("\\<b\\>\\*mine\\*").doesNotContain("<b>*mine");
        assertThat(directory.resolve("against.html"))
                .content()
                .contains("v1", "&lt;b&gt;")
                .doesNotContain("<b>*mine");
        assertThat(directory.resolve("alone.html"))
                .content()
                .contains("&lt;b&gt;")
                .doesNotContain("<b>*mine");
    }

    private static WorkComparisonReport report(WorkRun before, WorkRun after) {
        return new WorkComparisonReport(WorkComparison.of(before, after, 0.01), Set.of(Verdict.SLOWER), List.of());
    }

    private static WorkRun run(long light, String regret) {
        Map<String, Counts> methods =
                Map.of("Light.act", new Counts(light, 0, 0, 0), "Heavy.play", new Counts(800, 1, 1, 0));
        return new WorkRun(
                Map.of(CASE, new CaseResult(true, "", Map.of("the regret", regret), methods)),
                List.of(CASE),
                List.of());
    }

    private static WorkRun edited(long heavy, long light, int heavyDigest) {
        Map<String, Counts> methods =
                Map.of("Light.act", new Counts(light, 0, 0, 0), "Heavy.play", new Counts(heavy, 0, 0, 0));
        return new WorkRun(
                Map.of(CASE, new CaseResult(true, "", Map.of(), methods)),
                List.of(CASE),
                List.of(),
                Map.of("Light.act", 1, "Heavy.play", heavyDigest));
    }

    private static JsonNode json(String text) {
        return JsonTree.parse(text, Path.of("stdout"));
    }
}
