package dev.rentbench.bench.results;

import dev.rentbench.experiments.results.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sets the results of our own harnesses against the plainest implementation of the same work. */
public final class Ranking {
    /** The parameters that name an implementation, with the one that the others are measured against. */
    private static final Map<String, String> BASELINES =
            Map.of("engine", "textbook", "storage", "boxed-lists", "rule", "recomputed", "threads", "1");

    private final List<Line> lines = new ArrayList<>();

    /** Rates are per period where the harness counts periods, and per operation elsewhere. */
    public record Line(Score score, double rate, double margin, double bytes, double speedup) {
        public boolean isBaseline() {
            return Ranking.isBaseline(score);
        }

        /** Whether its interval lies wholly above the other's. With one fork there is no interval. */
        public boolean beats(Line other) {
            return rate * (1 - margin) > other.rate * (1 + other.margin);
        }

        /** The ratio between two groups into which its forks fall; 1 if they do not. */
        public double groupsApart() {
            return Math.exp(ForkGroups.gap(score));
        }
    }

    public Ranking(JmhFile results) {
        Map<BenchmarkId, List<Score>> rivals = results.scores().values().stream()
                .map(score -> score.in("ops/s"))
                .collect(Collectors.groupingBy(
                        score -> withoutImplementation(score.id()), LinkedHashMap::new, Collectors.toList()));
        for (List<Score> group : rivals.values()) {
            double baseline = group.stream()
                    .filter(Ranking::isBaseline)
                    .mapToDouble(Ranking::rate)
                    .findFirst()
                    .orElse(Double.NaN);
            group.stream()
                    .sorted(Comparator.comparingDouble(score -> -rate(score)))
                    .forEach(score -> {
                        Estimate forks = Estimate.of(score.forkMeans().stream().mapToDouble(Double::doubleValue));
                        lines.add(new Line(
                                score,
                                rate(score),
                                forks.margin() / forks.mean(),
                                score.allocation() * score.value() / rate(score),
                                rate(score) / baseline));
                    });
        }
    }

    public List<Line> lines() {
        return Collections.unmodifiableList(lines);
    }

    /** The lines that have a baseline to be measured against, and are not one. */
    public List<Line> tuned() {
        return lines.stream()
                .filter(line -> !Double.isNaN(line.speedup()) && !line.isBaseline())
                .toList();
    }

    /** Whether a tuned line's interval and its baseline's lie apart. */
    public boolean isSettled(Line tuned) {
        return lines.stream()
                .filter(line -> line.isBaseline()
                        && withoutImplementation(line.score().id())
                                .equals(withoutImplementation(tuned.score().id())))
                .anyMatch(baseline -> tuned.beats(baseline) || baseline.beats(tuned));
    }

    /** The lines that no other beats, fastest first. */
    public List<Line> contenders() {
        return lines.stream()
                .filter(line -> lines.stream().noneMatch(other -> other.beats(line)))
                .sorted(Comparator.comparingDouble(line -> -line.rate()))
                .toList();
    }

    /** The geometric mean over {@link #tuned}; NaN if there are none. */
    public double meanSpeedup() {
        return Math.exp(tuned().stream()
                .mapToDouble(line -> Math.log(line.speedup()))
                .average()
                .orElse(Double.NaN));
    }

    private static double rate(Score score) {
        return score.secondary().getOrDefault("periods", score.value());
    }

    private static boolean isBaseline(Score score) {
        return score.id().params().entrySet().stream().anyMatch(BASELINES.entrySet()::contains);
    }

    private static BenchmarkId withoutImplementation(BenchmarkId id) {
        SortedMap<String, String> params = new TreeMap<>(id.params());
        params.keySet().removeAll(BASELINES.keySet());
        return new BenchmarkId(id.benchmark(), id.mode(), params, id.threads());
    }
}
