package dev.rentbench.bench.regression;

import dev.rentbench.bench.regression.Criteria.ChosenMetric;
import dev.rentbench.bench.regression.History.Point;
import dev.rentbench.bench.regression.History.Series;
import dev.rentbench.bench.regression.History.Shift;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Score;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The runs of one benchmark on one machine and in one setup, oldest commit first. They give a series for the score,
 * and one for each secondary metric.
 */
record SeriesRuns(String machine, String setup, BenchmarkId id, List<Setups.Run> runs) {
    /** Returns the series of scores. {@code alpha} is the chance of finding a shift where there is none. */
    Series ofScore(Criteria criteria, double alpha) {
        Score first = runs.get(0).score();
        List<Point> points = points(runs, score -> score.in(first.unit()).value(), true);
        double threshold = criteria.thresholdOf(id);
        List<Shift> shifts = id.isExact()
                ? MetricShifts.exact(values(points), new MetricScale(threshold, 0, false))
                : new ChangePoints(Arrays.stream(values(points))
                                .map(first::logCost)
                                .toArray())
                        .find(alpha, Math.log1p(threshold));
        return new Series(machine, setup, id, "", first.unit(), points, shifts);
    }

    boolean has(ChosenMetric chosen) {
        return runs.stream().anyMatch(run -> run.score().metric(chosen.name()).isPresent());
    }

    /** Returns the series of a metric that at least one run has. Runs with no usable value are left out of it. */
    Series ofMetric(ChosenMetric chosen, Criteria criteria, double alpha, Consumer<String> warn) {
        Metric newest = runs.stream()
                .flatMap(run -> run.score().metric(chosen.name()).stream())
                .reduce((earlier, later) -> later)
                .orElseThrow();
        ToDoubleFunction<Score> value = score -> score.metric(chosen.name())
                .flatMap(metric -> metric.in(newest.unit()))
                .map(Metric::value)
                .filter(found -> found >= 0 && Double.isFinite(found))
                .orElse(Double.NaN);
        List<Setups.Run> usable = runs.stream()
                .filter(run -> !Double.isNaN(value.applyAsDouble(run.score())))
                .toList();
        Setups.Run last = runs.get(runs.size() - 1);
        if (Double.isNaN(value.applyAsDouble(last.score()))) {
            warn.accept(id.shortName() + " has no usable " + newest.name() + " in its newest run, at "
                    + Provenance.shorten(last.commit()));
        }
        List<Point> points = points(usable, value, false);
        MetricScale scale =
                new MetricScale(criteria.thresholdOf(id, chosen), newest.noiseFloor(), chosen.prefersHigher(newest));
        List<Shift> shifts = id.isExact()
                ? MetricShifts.exact(values(points), scale)
                : MetricShifts.measured(values(points), scale, alpha);
        return new Series(machine, setup, id, newest.name(), newest.unit(), points, shifts);
    }

    private List<Point> points(List<Setups.Run> usable, ToDoubleFunction<Score> value, boolean geometric) {
        return usable.stream()
                .collect(Collectors.groupingBy(Setups.Run::commit, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ofCommit -> {
                    Setups.Run latest = ofCommit.get(ofCommit.size() - 1);
                    double[] values = ofCommit.stream()
                            .map(Setups.Run::score)
                            .mapToDouble(value)
                            .toArray();
                    // Exact counts of one commit differ only if its working tree was edited, so the last one stands.
                    double score = id.isExact() ? values[values.length - 1] : mean(values, geometric);
                    return new Point(latest.commit(), score, latest.score());
                })
                .toList();
    }

    private static double mean(double[] values, boolean geometric) {
        return geometric
                ? Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow())
                : Arrays.stream(values).average().orElseThrow();
    }

    private static double[] values(List<Point> points) {
        return points.stream().mapToDouble(Point::score).toArray();
    }
}
