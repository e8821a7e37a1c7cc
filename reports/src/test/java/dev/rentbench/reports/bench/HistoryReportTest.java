package dev.rentbench.reports.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Score;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class HistoryReportTest {
    @Test
    void aChangePointIsReportedWithItsFirstCommit() {
        BenchmarkId id = new BenchmarkId("a.B.run", "avgt", new TreeMap<>(), 1);
        List<History.Point> points = IntStream.range(0, 4)
                .mapToObj(commit -> {
                    double score = commit < 2 ? 10 : 20;
                    return new History.Point(
                            "c" + commit, score, new Score(id, score, "ns/op", List.of(), Map.of(), Map.of()));
                })
                .toList();
        History.Series series =
                new History.Series("A CPU", "", id, "", "ns/op", points, List.of(new History.Shift(2, 2)));
        HistoryReport report =
                new HistoryReport(new History(4, List.of("c0", "c1", "c2", "c3"), List.of(series), List.of()));

        assertThat(report.toText()).contains("B.run became 2x slower at c2.");
        JsonNode json = JsonTree.parse(report.toJson(), Path.of("json"));
        assertThat(json.get("runs").asInt()).isEqualTo(4);
        assertThat(json.get("changes")).singleElement().satisfies(change -> {
            assertThat(change.get("commit").asString()).isEqualTo("c2");
            assertThat(change.get("previous_commit").asString()).isEqualTo("c1");
            assertThat(change.get("slowdown").asDouble()).isEqualTo(2);
            assertThat(change.get("verdict").asString()).isEqualTo("slower");
        });
    }
}
