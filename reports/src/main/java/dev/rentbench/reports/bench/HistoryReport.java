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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders a benchmark history and its change points as terminal text, JSON or an HTML page. */
public final class HistoryReport {
    private static final int MOST_CHARTED = 200;

    /** The page lists this many of the benchmarks whose exact counts moved at one commit. The JSON lists them all. */
    private static final int MOST_LISTED = 5;

    private final History history;
    private final Function<BenchmarkId, String> names;
    private final List<History.ChangePoint> measured;
    private final List<CountedCommit> counted;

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
            List<String> changedSettings,
            @Nullable String metric,
            String unit,
            double before,
            double after) {}

    public HistoryReport(History history) {
        this.history = history;
        names = BenchmarkId.namer(
                history.series().stream().map(History.Series::id).toList());
        measured = history.changePoints().stream()
                .filter(change -> !change.series().id().isExact())
                .toList();
        counted = CountedCommit.of(history);
    }

    public String toText() {
        return (counted.isEmpty() ? "" : countedTable().toText() + "\n")
                + (measured.isEmpty() ? "" : measuredTable().toText() + "\n") + finding() + "\n";
    }

    public String toJson() {
        List<ChangeJson> changes = history.changePoints().stream()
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
                                .toList(),
                        change.series().metric().isEmpty()
                                ? null
                                : change.series().metric(),
                        change.series().unit(),
                        change.score(-1),
                        change.score(0)))
                .toList();
        return Json.write(new HistoryJson(history.runs(), history.series().size(), changes, history.warnings())) + "\n";
    }

    public Page page(String command) {
        Page page = new Page("history", finding(), command)
                .paragraph("A change point is the first commit of a lasting change in a benchmark's score. Each machine"
                        + " has its own series, and so does each JVM if several were in use at once.");
        history.warnings().forEach(page::warning);
        if (!measured.isEmpty()) {
            page.heading("Change points").table(measuredTable().leadingWith("benchmark", "slowdown", "commit"));
        }
        Map<String, List<Chart>> trends = trends(false);
        if (!trends.isEmpty()) {
            page.heading("Trends").choice("Benchmark", trends);
        }
        return addExactCounts(page);
    }

    private Page addExactCounts(Page page) {
        List<History.Series> counts = scores(true);
        if (counts.isEmpty()) {
            return page;
        }
        page.heading("Exact counts")
                .paragraph("Counts of work have no noise, so every commit that moves one by more than the threshold"
                        + " is a change point, whether or not the change lasts.")
                .charts(List.of(HistoryCharts.overview(history.commits(), counts)));
        if (!counted.isEmpty()) {
            page.table(countedTable());
            page.heading("The counts that moved most at each commit").table(mostMovedTable());
        }
        page.heading("Trends of exact counts");
        if (counts.size() > MOST_CHARTED) {
            page.note("The list has the " + MOST_CHARTED + " benchmarks that moved most, of " + counts.size() + ".");
        }
        return page.choice("Counted benchmark", trends(true));
    }

    private List<History.Series> scores(boolean exact) {
        return history.series().stream()
                .filter(series ->
                        series.id().isExact() == exact && series.metric().isEmpty())
                .toList();
    }

    /** Returns each benchmark's charts, of its score and its metrics. The benchmarks that moved most come first. */
    private Map<String, List<Chart>> trends(boolean exact) {
        Map<String, List<History.Series>> byBenchmark = history.series().stream()
                .filter(series -> series.id().isExact() == exact)
                .collect(Collectors.groupingBy(
                        series -> benchmark(series) + " on " + series.machine(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, List<Chart>> trends = new LinkedHashMap<>();
        byBenchmark.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -largestShift(entry.getValue())))
                .limit(MOST_CHARTED)
                .forEach(entry -> trends.put(
                        entry.getKey(),
                        entry.getValue().stream()
                                .filter(series -> !series.points().isEmpty())
                                .map(series -> HistoryCharts.trend(title(series), series))
                                .toList()));
        return trends;
    }

    /** Returns a title that fits above a chart. The list above the charts already names the benchmark in full. */
    private String title(History.Series series) {
        return series.metric().isEmpty() && !series.id().isExact() ? benchmark(series) : countName(series);
    }

    private static String countName(History.Series series) {
        return series.metric().isEmpty() ? BenchmarkId.WORK : series.metric();
    }

    private static double largestShift(List<History.Series> series) {
        return series.stream()
                .flatMap(one -> one.shifts().stream())
                .mapToDouble(HistoryCharts::size)
                .max()
                .orElse(0);
    }

    private String finding() {
        String scope = " in " + Figures.count(history.runs(), "run", "runs");
        List<History.ChangePoint> found = Stream.concat(
                        measured.stream(), counted.stream().map(CountedCommit::mostMoved))
                .toList();
        if (found.isEmpty()) {
            boolean tooShort = scores(true).isEmpty()
                    && history.series().stream()
                            .allMatch(series -> series.points().size() < 4);
            return "No change point" + scope
                    + (tooShort ? "; finding one takes at least 4 commits on one machine." : ".");
        }
        History.ChangePoint largest =
                Collections.max(found, Comparator.comparingDouble(change -> HistoryCharts.size(change.shift())));
        History.Series series = largest.series();
        String what = series.metric().isEmpty()
                ? "became " + HistoryCharts.describe(series, largest.shift())
                : ChangeRows.movement(largest.score(-1), largest.score(0), series.unit());
        return Figures.count(found.size(), "change point", "change points") + scope
                + (found.size() == 1 ? ": " : "; the largest: ")
                + name(series) + " " + what + " at " + Provenance.shorten(largest.commit(0)) + ".";
    }

    private Table measuredTable() {
        Table table = new Table("benchmark", "commit", "after", "slowdown", "verdict", "machine");
        for (History.ChangePoint change : measured) {
            double slowdown = change.shift().slowdown();
            table.add(
                    Table.text(name(change.series())),
                    Table.text(Provenance.shorten(change.commit(0))),
                    Table.text(Provenance.shorten(change.commit(-1))),
                    Double.isFinite(slowdown) ? Table.compact(slowdown) : ChangeRows.slowdown(slowdown),
                    Table.text(change.verdict() + confounders(change)).toned(ChangeRows.tone(change.verdict())),
                    Table.text(change.series().machine()));
        }
        return table;
    }

    private Table countedTable() {
        Table table = new Table("commit", "count", "slower", "faster", "all have", "slowdown", "of benchmark");
        for (CountedCommit commit : counted) {
            History.ChangePoint most = commit.mostMoved();
            table.add(
                    Table.text(Provenance.shorten(most.commit(0))),
                    Table.text(countName(most.series())),
                    count(commit, Verdict.SLOWER),
                    count(commit, Verdict.FASTER),
                    Table.text(commit.sharedParameters(scores(true))),
                    ChangeRows.slowdown(most.shift().slowdown()),
                    Table.text(benchmark(most.series())));
        }
        return table;
    }

    private static Table.Entry count(CountedCommit commit, Verdict verdict) {
        long count = commit.count(verdict);
        return Table.number(String.valueOf(count), (double) count)
                .toned(count == 0 ? Table.Tone.PLAIN : ChangeRows.tone(verdict));
    }

    private Table mostMovedTable() {
        Table table = new Table("commit", "benchmark", "slowdown", "before", "after", "unit");
        counted.stream()
                .flatMap(commit -> commit.changes().stream()
                        .sorted(Comparator.comparingDouble(change -> -HistoryCharts.size(change.shift())))
                        .limit(MOST_LISTED))
                .forEach(change -> table.add(
                        Table.text(Provenance.shorten(change.commit(0))),
                        Table.text(name(change.series())),
                        ChangeRows.slowdown(change.shift().slowdown()).toned(ChangeRows.tone(change.verdict())),
                        ChangeRows.figure(change.score(-1)),
                        ChangeRows.figure(change.score(0)),
                        Table.text(change.series().unit())));
        return table;
    }

    private String name(History.Series series) {
        return (series.metric().isEmpty() ? "" : series.metric() + " of ") + benchmark(series);
    }

    private String benchmark(History.Series series) {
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
}
