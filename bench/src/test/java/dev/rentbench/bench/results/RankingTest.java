package dev.rentbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RankingTest {
    @Test
    void nothingWinsWhileIntervalsOverlap() {
        assertThat(ranking(List.of(10.0, 90.0, 200.0), List.of(10.0, 60.0, 140.0))
                        .contenders())
                .hasSize(2);
        assertThat(ranking(List.of(100.0), List.of(10.0)).contenders()).hasSize(2);
        assertThat(ranking(List.of(99.0, 100.0, 101.0), List.of(69.0, 70.0, 71.0))
                        .contenders())
                .singleElement()
                .satisfies(line -> assertThat(line.rate()).isEqualTo(100));
    }

    @Test
    void rivalsAreRankedButLeftOutOfTheMeanSpeedup() {
        Ranking all = ofForms(Map.of("recomputed", 10.0, "squared", 80.0, "shipped", 20.0));

        assertThat(all.lines()).extracting(Ranking.Line::speedup).containsExactly(8.0, 2.0, 1.0);
        assertThat(all.lines()).extracting(Ranking.Line::isRival).containsExactly(true, false, true);
        assertThat(all.meanSpeedup()).isCloseTo(2, within(1e-12));
        assertThat(ofForms(Map.of("recomputed", 10.0, "squared", 80.0)).meanSpeedup())
                .isCloseTo(8, within(1e-12));
    }

    private static Ranking ofForms(Map<String, Double> rates) {
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        rates.forEach((form, rate) -> {
            BenchmarkId id = new BenchmarkId("b", "thrpt", new TreeMap<>(Map.of("form", form)), 1);
            scores.put(id, new Score(id, rate, "ops/s", List.of(List.of(rate)), Map.of(), Map.of()));
        });
        return new Ranking(new JmhFile(Path.of("run"), scores, Optional.empty(), false, List.of()));
    }

    private static Ranking ranking(List<Double> first, List<Double> second) {
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        for (List<Double> forks : List.of(first, second)) {
            BenchmarkId id = new BenchmarkId("b" + scores.size(), "thrpt", new TreeMap<>(), 1);
            scores.put(
                    id,
                    new Score(
                            id,
                            forks.stream()
                                    .mapToDouble(Double::doubleValue)
                                    .average()
                                    .orElseThrow(),
                            "ops/s",
                            forks.stream().map(List::of).toList(),
                            Map.of(),
                            Map.of()));
        }
        return new Ranking(new JmhFile(Path.of("run"), scores, Optional.empty(), false, List.of()));
    }
}
