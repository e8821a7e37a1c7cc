package dev.rentbench.reports.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Score;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ComparisonReportTest {
    private static final Path STORED = Path.of("src", "test", "resources", "jmh");
    private static final BenchmarkId ID = new BenchmarkId("a.B.run", "avgt", new TreeMap<>(), 1);

    @ParameterizedTest
    @CsvSource({
        "one-fork-a.json, one-fork-b.json, INCONCLUSIVE, '101x, for Bench.add'",
        "jmh-reference.csv, jmh-10x-slower.csv, INCONCLUSIVE, '10.000x, for Bench.parse size=10'",
        "crashed-a.json, crashed-b.json, REMOVED, 'Bench.b, Bench.c'"
    })
    void theLastLineNamesWhatIsInconclusiveOrMissing(String before, String after, Verdict verdict, String named) {
        Comparison comparison =
                Comparison.of(JmhFile.read(STORED.resolve(before)), JmhFile.read(STORED.resolve(after)), 0.05);
        assertThat(new ComparisonReport(comparison, Set.of(Verdict.SLOWER))
                        .toText()
                        .lines())
                .last()
                .asString()
                .startsWith("Regression not ruled out")
                .contains(named);
        assertThat(comparison.isRegression()).isFalse();
        assertThat(comparison.fails(Set.of(Verdict.SLOWER, verdict))).isTrue();
        assertThat(comparison.fails(Set.of(Verdict.SLOWER, Verdict.ADDED))).isFalse();
        assertThat(verdicts(new ComparisonReport(comparison, Set.of()))).contains(verdict.toString());
    }

    @Test
    void theLastLineNamesTheWorstSlowdownAndThePageNamesBothCommits(@TempDir Path directory) {
        BenchmarkId worst = new BenchmarkId("a.B.worst", "avgt", new TreeMap<>(), 1);
        BenchmarkId noisy = new BenchmarkId("a.B.noisy", "avgt", new TreeMap<>(), 1);
        JmhFile before = file(score(ID, 0, 100, 100), score(worst, 0, 100, 100), score(noisy, 0, 100));
        JmhFile after = file(score(ID, 0, 120, 120), score(worst, 0, 690, 690), score(noisy, 0, 97));
        ComparisonReport report =
                new ComparisonReport(Comparison.of(at("v1", before), at("v2", after), 0.05), Set.of(Verdict.SLOWER));

        assertThat(report.toText().lines())
                .last()
                .isEqualTo("Regression: 2 slower, 1 inconclusive. The worst slowdown is 6.900x, for B.worst.");
        report.page("rentbench compare").write(directory.resolve("compare.html"));
        assertThat(directory.resolve("compare.html")).content().contains("v1 before, and v2 after");
    }

    @Test
    void theJsonIsValidWhereFiguresAreMissingOrNotFinite() {
        Score ordinary = score(ID, 0, 100, 101, 99);
        Score other = score(new BenchmarkId("a.B.other", "avgt", new TreeMap<>(), 1), 0, 100);
        Score noForks = new Score(ID, 100, "ns/op", List.of(), Map.of(), Map.of());

        assertThat(verdicts(new ComparisonReport(Comparison.of(file(ordinary), file(ordinary, other), 0.05), Set.of())))
                .contains("added");
        assertThat(verdicts(report(ordinary, noForks))).containsExactly("inconclusive");
        assertThat(verdicts(report(ordinary, score(ID, 0, Double.NaN, Double.POSITIVE_INFINITY))))
                .containsExactly("inconclusive");
    }

    @Test
    void significantDigitsAreKept() {
        assertThat(report(score(ID, 0, 6.78), score(ID, 0, 3e-9)).toText()).contains("6.78", "3e-9");
    }

    @Test
    void newAllocationIsNoted() {
        assertThat(report(score(ID, 0, 100), score(ID, 24, 100)).toText()).contains("allocates 24 more bytes");
    }

    @Test
    void theJsonHasEachFigureUnderItsKey() {
        String json =
                report(score(ID, 0, 100, 80, 125), score(ID, 0, 120, 96, 150)).toJson();
        JsonNode change = JsonTree.parse(json, Path.of("json")).at("/benchmarks/0");
        assertThat(change.get("before").asDouble()).isEqualTo(100);
        assertThat(change.get("slowdown").asDouble()).isCloseTo(1.2, within(1e-9));
        // The logs' standard deviation is log 1.25, and the t quantile at 4 degrees of freedom is 2.776445.
        assertThat(Math.log(change.at("/interval/0").asDouble()))
                .isCloseTo(Math.log(1.2) - 2.776445 * Math.log(1.25) * Math.sqrt(2.0 / 3), within(1e-5));
        assertThat(change.get("verdict").asString()).isEqualTo("inconclusive");
        assertThat(change.get("forks_needed").asInt()).isEqualTo(13);
    }

    @Test
    void namesStayTextInMarkdownAndOnThePage(@TempDir Path directory) {
        BenchmarkId id = new BenchmarkId("a.B.run", "avgt", new TreeMap<>(Map.of("p", "</script>|[x](y)")), 1);
        Score score = score(id, 0, 100, 101, 99, 100.5, 99.5);
        ComparisonReport report = report(score, score);
        assertThat(report.toMarkdown()).contains("\\</script\\>\\|\\[x\\](y)");
        report.page("rentbench compare").write(directory.resolve("compare.html"));
        assertThat(directory.resolve("compare.html")).content().doesNotContain("</script>|");
    }

    private static List<String> verdicts(ComparisonReport report) {
        return JsonTree.parse(report.toJson(), Path.of("json"))
                .get("benchmarks")
                .valueStream()
                .map(change -> change.get("verdict").asString())
                .toList();
    }

    /** Returns a result with these forks. Its overall score is that of the first fork. */
    private static Score score(BenchmarkId id, double bytes, double... forks) {
        List<List<Double>> iterations =
                DoubleStream.of(forks).mapToObj(List::of).toList();
        return new Score(id, forks[0], "ns/op", iterations, Map.of("gc.alloc.rate.norm", bytes), Map.of());
    }

    private static ComparisonReport report(Score before, Score after) {
        return new ComparisonReport(Comparison.of(file(before), file(after), 0.05), Set.of(Verdict.SLOWER));
    }

    private static JmhFile at(String commit, JmhFile file) {
        Provenance provenance = new Provenance(commit, Instant.EPOCH, 0, Instant.EPOCH, "", "", 0, "", "", 1, false);
        return new JmhFile(file.path(), file.scores(), Optional.of(provenance), false, List.of());
    }

    private static JmhFile file(Score... scores) {
        Map<BenchmarkId, Score> byId = Stream.of(scores).collect(Collectors.toMap(Score::id, score -> score));
        return new JmhFile(Path.of("run"), byId, Optional.empty(), false, List.of());
    }
}
