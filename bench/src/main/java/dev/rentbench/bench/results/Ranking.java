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

/**
 * Ranks the results of rentbench's own benchmarks, and compares each optimised implementation with its baseline: the
 * plainest implementation of the same work.
 */
public final class Ranking {
    /**
     * Maps each JMH parameter that selects an implementation to the value that selects the baseline: the plainest
     * implementation, with which the others are compared.
     */
    private static final Map<String, String> BASELINES = Map.of(
            "engine", "textbook", "storage", "boxed-lists", "rule", "recomputed", "form", "recomputed", "threads", "1");

    /**
     * The JMH parameters that choose between rentbench's own code, with the value {@link #SHIPPED}, and rival
     * implementations that are there only for comparison.
     */
    private static final List<String> WITH_RIVALS = List.of("rule", "form", "storage", "source");

    private static final String SHIPPED = "shipped";

    private final List<Line> lines = new ArrayList<>();

    /**
     * One benchmark's figures. The unit of work is a period (one simulated auction) if the benchmark counts periods,
     * and otherwise a JMH operation.
     *
     * @param rate units of work a second
     * @param margin half the width of the rate's 95% confidence interval, as a share of the rate; NaN with one fork
     * @param bytes bytes allocated for each unit of work
     * @param speedup the rate divided by that of the baseline, the plainest implementation of the same work; NaN if
     *     there is no baseline
     */
    public record Line(Score score, double rate, double margin, double bytes, double speedup) {
        public boolean isBaseline() {
            return Ranking.isBaseline(score);
        }

        public boolean isRival() {
            return Ranking.isRival(score.id().params());
        }

        /**
         * Returns whether this rate's confidence interval lies wholly above the other's. It is false if either has only
         * one fork, and so no interval.
         */
        public boolean beats(Line other) {
            return rate * (1 - margin) > other.rate * (1 + other.margin);
        }

        /** Returns the ratio between the fast and the slow group of forks, or 1 if the forks form no such groups. */
        public double groupsApart() {
            return Math.exp(ForkGroups.gap(
                    score.forkMeans().stream().mapToDouble(Math::log).toArray()));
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
            group.sort(Comparator.comparingDouble(score -> -rate(score)));
            for (Score score : group) {
                Estimate forks = Estimate.of(score.forkMeans().stream().mapToDouble(Double::doubleValue));
                double bytes = score.allocation() * score.value() / rate(score);
                lines.add(new Line(score, rate(score), forks.margin() / forks.mean(), bytes, rate(score) / baseline));
            }
        }
    }

    /** Returns whether these values of a benchmark's parameters select a rival, and not rentbench's own code. */
    public static boolean isRival(Map<String, String> params) {
        return WITH_RIVALS.stream()
                .anyMatch(name -> !params.getOrDefault(name, SHIPPED).equals(SHIPPED));
    }

    public List<Line> lines() {
        return Collections.unmodifiableList(lines);
    }

    /**
     * Returns the results of the optimised implementations: those that have a baseline (the plainest implementation of
     * the same work) and are not that baseline themselves. Rivals would distort the figures of rentbench's own code, so
     * they are returned only if there is nothing else.
     */
    public List<Line> tuned() {
        List<Line> optimised = lines.stream()
                .filter(line -> !Double.isNaN(line.speedup()) && !line.isBaseline())
                .toList();
        List<Line> own = optimised.stream().filter(line -> !line.isRival()).toList();
        return own.isEmpty() ? optimised : own;
    }

    /**
     * Returns whether a result is clearly faster or slower than the plainest implementation of the same work, in that
     * their confidence intervals do not overlap.
     */
    public boolean isSettled(Line tuned) {
        return lines.stream()
                .filter(line -> line.isBaseline()
                        && withoutImplementation(line.score().id())
                                .equals(withoutImplementation(tuned.score().id())))
                .anyMatch(baseline -> tuned.beats(baseline) || baseline.beats(tuned));
    }

    /**
     * Returns the results that could be the fastest, because no other is clearly faster. The highest rate comes first.
     */
    public List<Line> contenders() {
        return lines.stream()
                .filter(line -> lines.stream().noneMatch(other -> other.beats(line)))
                .sorted(Comparator.comparingDouble(line -> -line.rate()))
                .toList();
    }

    /**
     * Returns the geometric mean of the optimised implementations' speedups over the plainest implementations of the
     * same work, or NaN if there are none.
     */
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
