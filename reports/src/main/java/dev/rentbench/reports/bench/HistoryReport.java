package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.RunSetting;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Renders a benchmark history and its change points as terminal text, JSON or an HTML page. */
public final class HistoryReport {
    private static final int MOST_CHARTED = 200;

    private final History history;
    private final Function<BenchmarkId, String> names;
    private final List<History.ChangePoint> found;

    private record HistoryJson(int runs, int series, List<ChangeJson> changes, List<String> warnings) {}

    private record ChangeJson(
            @JsonUnwrapped BenchmarkId id,
            String machine,
            String commit,
            String previousCommit,
            double slowdown,
            Verdict verdict,
            boolean jvmChanged,
            String setup,
            List<String> changedSettings) {}

    public HistoryReport(History history) {
        this.history = history;
        names = BenchmarkId.namer(
                history.series().stream().map(History.Series::id).toList());
        found = history.changePoints();
    }

    public String toText() {
        return (found.isEmpty() ? "" : table().toText() + "\n") + finding() + "\n";
    }

    public String toJson() {
        List<ChangeJson> changes = found.stream()
                .map(change -> new ChangeJson(
                        change.series().id(),
                        change.series().machine(),
                        change.commit(0),
                        change.commit(-1),
                        change.shift().slowdown(),
                        change.verdict(),
                        change.jvmChanged(),
                        change.series().setup(),
                        change.changedSettings().stream()
                                .map(RunSetting::plural)
                                .toList()))
                .toList();
        return Json.write(new HistoryJson(history.runs(), history.series().size(), changes, history.warnings())) + "\n";
    }

    public Page page(String command) {
        Page page = new Page("history", finding(), command)
                .paragraph("A change point is the first commit of a lasting change in a benchmark's score. Each machine"
                        + " has its own series, and so does each JVM if several were in use at once.");
        history.warnings().forEach(page::warning);
        if (!found.isEmpty()) {
            page.heading("Change points").table(table().leadingWith("benchmark", "slowdown", "commit"));
        }
        Map<String, List<Chart>> trends = new LinkedHashMap<>();
        history.series().stream()
                .sorted(Comparator.comparing(series -> series.shifts().isEmpty()))
                .limit(MOST_CHARTED)
                .forEach(series -> trends.put(name(series) + " on " + series.machine(), List.of(trend(series))));
        return page.heading("Trends").choice("Benchmark", trends);
    }

    private Chart trend(History.Series series) {
        List<History.Point> points = series.points();
        List<String> commits = points.stream()
                .map(History.Point::commit)
                .map(Provenance::shorten)
                .toList();
        Chart chart = new Chart(name(series)).x("commit", commits).y(series.unit(), Chart.Scale.LINEAR);
        series.shifts().forEach(shift -> chart.markX(describe(shift.slowdown()), shift.index()));
        List<Chart.Point> scores = IntStream.range(0, points.size())
                .mapToObj(i -> new Chart.Point(i, points.get(i).score()))
                .toList();
        return chart.add("score", 0, Chart.Style.LINE, scores);
    }

    private String finding() {
        String scope = " in " + Figures.count(history.runs(), "run", "runs");
        if (found.isEmpty()) {
            boolean tooShort =
                    history.series().stream().allMatch(series -> series.points().size() < 4);
            return "No change point" + scope
                    + (tooShort ? "; finding one takes at least 4 commits on one machine." : ".");
        }
        History.ChangePoint largest = Collections.max(
                found,
                Comparator.comparingDouble(
                        change -> Math.abs(Math.log(change.shift().slowdown()))));
        return Figures.count(found.size(), "change point", "change points") + scope
                + (found.size() == 1 ? ": " : "; the largest: ")
                + name(largest.series()) + " became "
                + describe(largest.shift().slowdown()) + " at " + Provenance.shorten(largest.commit(0)) + ".";
    }

    private Table table() {
        Table table = new Table("benchmark", "commit", "after", "slowdown", "verdict", "machine");
        for (History.ChangePoint change : found) {
            table.add(
                    Table.text(name(change.series())),
                    Table.text(Provenance.shorten(change.commit(0))),
                    Table.text(Provenance.shorten(change.commit(-1))),
                    Table.compact(change.shift().slowdown()),
                    Table.text(change.verdict() + confounders(change))
                            .toned(change.verdict() == Verdict.SLOWER ? Table.Tone.BAD : Table.Tone.GOOD),
                    Table.text(change.series().machine()));
        }
        return table;
    }

    private String name(History.Series series) {
        return names.apply(series.id()) + (series.setup().isEmpty() ? "" : " (" + series.setup() + ")");
    }

    private static String confounders(History.ChangePoint change) {
        if (change.jvmChanged()) {
            return ", with another JVM";
        }
        return change.changedSettings().stream()
                .map(setting -> ", with different " + setting.plural())
                .collect(Collectors.joining());
    }

    private static String describe(double slowdown) {
        return Figures.significant(Math.max(slowdown, 1 / slowdown), 3) + (slowdown > 1 ? "x slower" : "x faster");
    }
}
