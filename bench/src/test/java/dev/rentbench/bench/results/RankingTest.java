package dev.rentbench.bench.results;

import static org.assertj.core.api.Assertions.assertThat;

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
