package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Draws a history's series over its commits. */
final class HistoryCharts {
    /** A chart labels only this many of its largest shifts, because more labels would overlap. */
    private static final int MOST_MARKED = 6;

    private HistoryCharts() {}

    static Chart trend(String title, History.Series series) {
        List<History.Point> points = series.points();
        List<String> commits = points.stream()
                .map(History.Point::commit)
                .map(Provenance::shorten)
                .toList();
        Chart chart = new Chart(title).x("commit", commits).y(series.unit(), Chart.Scale.LINEAR);
        series.shifts().stream()
                .sorted(Comparator.comparingDouble(shift -> -size(shift)))
                .limit(MOST_MARKED)
                .sorted(Comparator.comparingInt(History.Shift::index))
                .forEach(shift -> chart.markX(describe(series, shift), shift.index()));
        List<Chart.Point> scores = IntStream.range(0, points.size())
                .mapToObj(i -> new Chart.Point(i, points.get(i).score()))
                .toList();
        return chart.add(series.metric().isEmpty() ? "score" : series.metric(), 0, Chart.Style.LINE, scores);
    }

    /**
     * Draws all the exact counts as one line. From each commit to the next it moves by the geometric mean of the
     * benchmarks' ratios, so a benchmark that is added or removed does not move it.
     */
    static Chart overview(List<String> allCommits, List<History.Series> counts) {
        Map<String, List<Double>> steps = new HashMap<>();
        for (History.Series series : counts) {
            List<History.Point> points = series.points();
            for (int i = 0; i < points.size(); i++) {
                List<Double> ofCommit = steps.computeIfAbsent(points.get(i).commit(), commit -> new ArrayList<>());
                double step = i == 0
                        ? Double.NaN
                        : Math.log(points.get(i).score() / points.get(i - 1).score());
                if (Double.isFinite(step)) {
                    ofCommit.add(step);
                }
            }
        }
        List<String> commits = allCommits.stream().filter(steps::containsKey).toList();
        List<Chart.Point> line = new ArrayList<>();
        double level = 0;
        for (String commit : commits) {
            level += steps.getOrDefault(commit, List.of()).stream()
                    .mapToDouble(step -> step)
                    .average()
                    .orElse(0);
            line.add(new Chart.Point(line.size(), Math.exp(level)));
        }
        return new Chart("Work, as the geometric mean of " + Figures.count(counts.size(), "benchmark", "benchmarks"))
                .x("commit", commits.stream().map(Provenance::shorten).toList())
                .y("relative to the first commit", Chart.Scale.LINEAR)
                .add("work", 0, Chart.Style.LINE, line);
    }

    /** Returns how far a shift moved its series in either direction, as the logarithm of a ratio. */
    static double size(History.Shift shift) {
        return Math.abs(Math.log(shift.slowdown()));
    }

    /** Returns a phrase such as "2x slower" for a score, or "2x worse" for a secondary metric. */
    static String describe(History.Series series, History.Shift shift) {
        double slowdown = shift.slowdown();
        double times = Math.max(slowdown, 1 / slowdown);
        String direction =
                series.metric().isEmpty() ? (slowdown > 1 ? "slower" : "faster") : (slowdown > 1 ? "worse" : "better");
        return Double.isFinite(times) ? Figures.significant(times, 3) + "x " + direction : direction;
    }
}
