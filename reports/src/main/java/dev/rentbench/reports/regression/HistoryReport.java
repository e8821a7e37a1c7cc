package dev.rentbench.reports.regression;

import dev.rentbench.reports.jmh.BenchmarkId;
import dev.rentbench.reports.jmh.Provenance;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import dev.rentbench.reports.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A history for the terminal, a script or a browser. */
public final class HistoryReport {
    private static final int MOST_CHARTED = 200;

    private final History history;
    private final Function<BenchmarkId, String> names;
    private final List<Found> found;

    private record Found(History.Series series, History.Step step) {
        String commit(int offset) {
            return series.points().get(step.index() + offset).commit();
        }

        boolean jvmChanged() {
            return !series.points()
                    .get(step.index())
                    .jvm()
                    .equals(series.points().get(step.index() - 1).jvm());
        }

        Verdict verdict() {
            return step.slowdown() > 1 ? Verdict.SLOWER : Verdict.FASTER;
        }
    }

    public HistoryReport(History history) {
        this.history = history;
        names = BenchmarkId.namer(
                history.series().stream().map(History.Series::id).toList());
        found = history.series().stream()
                .flatMap(series -> series.steps().stream().map(step -> new Found(series, step)))
                .toList();
    }

    public String toText() {
        return (found.isEmpty() ? "" : table().toText() + "\n") + finding() + "\n";
    }

    public String toJson() {
        List<Object> changes = new ArrayList<>();
        for (Found change : found) {
            BenchmarkId id = change.series().id();
            changes.add(id.toJson(
                    "machine",
                    change.series().machine(),
                    "commit",
                    change.commit(0),
                    "previous_commit",
                    change.commit(-1),
                    "slowdown",
                    change.step().slowdown(),
                    "verdict",
                    change.verdict(),
                    "jvm_changed",
                    change.jvmChanged()));
        }
        return Json.write(Json.object(
                        "runs", history.runs(), "series", history.series().size(), "changes", changes)) + "\n";
    }

    public Page page(String command) {
        Page page = new Page("history", finding(), command)
                .paragraph(
                        "A change point is the first commit of a lasting shift. Each machine's runs are a series of their own.");
        if (!found.isEmpty()) {
            page.heading("Change points").table(table());
        }
        Map<String, List<Chart>> trends = new LinkedHashMap<>();
        history.series().stream()
                .sorted(Comparator.comparing(series -> series.steps().isEmpty()))
                .limit(MOST_CHARTED)
                .forEach(series ->
                        trends.put(names.apply(series.id()) + " on " + series.machine(), List.of(trend(series))));
        return page.heading("Trends").choice("Benchmark", trends);
    }

    private Chart trend(History.Series series) {
        List<History.Point> points = series.points();
        Chart chart = new Chart(names.apply(series.id()))
                .x(
                        "commit",
                        points.stream()
                                .map(point -> Provenance.shorten(point.commit()))
                                .toList())
                .y(series.unit(), Chart.Scale.LINEAR);
        series.steps().forEach(step -> chart.markX(describe(step.slowdown()), step.index()));
        return chart.add(
                "score",
                0,
                Chart.Style.LINE,
                IntStream.range(0, points.size())
                        .mapToObj(i -> new Chart.Point(i, points.get(i).score()))
                        .toList());
    }

    private String finding() {
        String scope = " in " + Figures.count(history.runs(), "run", "runs");
        if (found.isEmpty()) {
            boolean tooShort =
                    history.series().stream().allMatch(series -> series.points().size() < 4);
            return "No change point" + scope
                    + (tooShort ? "; finding one takes at least 4 commits on one machine." : ".");
        }
        Found largest = Collections.max(
                found,
                Comparator.comparingDouble(
                        change -> Math.abs(Math.log(change.step().slowdown()))));
        return Figures.count(found.size(), "change point", "change points") + scope
                + (found.size() == 1 ? ": " : "; the largest: ")
                + names.apply(largest.series().id()) + " became "
                + describe(largest.step().slowdown()) + " at " + Provenance.shorten(largest.commit(0)) + ".";
    }

    private Grid table() {
        Grid grid = new Grid("benchmark", "commit", "after", "slowdown", "verdict", "machine");
        for (Found change : found) {
            grid.add(
                    Grid.text(names.apply(change.series().id())),
                    Grid.text(Provenance.shorten(change.commit(0))),
                    Grid.text(Provenance.shorten(change.commit(-1))),
                    Grid.compact(change.step().slowdown()),
                    Grid.text(change.verdict() + (change.jvmChanged() ? ", with another JVM" : ""))
                            .toned(change.verdict() == Verdict.SLOWER ? Grid.Tone.BAD : Grid.Tone.GOOD),
                    Grid.text(change.series().machine()));
        }
        return grid;
    }

    private static String describe(double slowdown) {
        return Figures.significant(Math.max(slowdown, 1 / slowdown), 3) + (slowdown > 1 ? "x slower" : "x faster");
    }
}
