package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.MetricChange;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Metric;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders the part of a comparison that is about secondary metrics. */
record MetricsReport(Comparison comparison, Function<BenchmarkId, String> names) {
    static final Comparator<MetricChange> WORST_FIRST =
            Comparator.comparing(MetricChange::change, ChangeRows.WORST_FIRST);

    record MetricJson(
            @JsonUnwrapped BenchmarkId id,
            String metric,
            String unit,
            double before,
            double after,
            double slowdown,
            @Nullable List<Double> interval,
            Verdict verdict,
            OptionalInt forksNeeded,
            double threshold,
            boolean higherIsBetter,
            String note) {
        static MetricJson of(MetricChange metric) {
            Change change = metric.change();
            return new MetricJson(
                    change.id(),
                    metric.metric(),
                    change.unit(),
                    change.before(),
                    change.after(),
                    change.slowdown(),
                    ChangeRows.interval(change),
                    change.verdict(),
                    change.forksNeeded(),
                    metric.threshold(),
                    metric.higherIsBetter(),
                    change.note());
        }
    }

    String toText() {
        List<MetricChange> printed = printed();
        return printed.isEmpty() ? "" : "\n" + table(printed).toText();
    }

    String toMarkdown() {
        List<MetricChange> printed = printed();
        return printed.isEmpty() ? "" : "\n" + table(printed).toMarkdown();
    }

    Page addTo(Page page) {
        if (comparison.metrics().isEmpty()) {
            return page;
        }
        List<MetricChange> worstFirst =
                comparison.metrics().stream().sorted(WORST_FIRST).toList();
        page.heading("Secondary metrics")
                .paragraph("A metric is called slower if it got worse. Its slowdown is then above 1, whether a lower"
                        + " or a higher value is better.")
                .table(table(worstFirst).leadingWith("benchmark", "metric", "slowdown", "verdict"));
        for (List<MetricChange> rows : byMetric(worstFirst)) {
            List<Change> changes = rows.stream().map(MetricChange::change).toList();
            SlowdownChart.of(rows.get(0).metric(), changes, names, rows.get(0).threshold())
                    .ifPresent(chart -> page.charts(List.of(chart)));
        }
        return page;
    }

    /** Returns sentences about the metrics that got worse, but that the user did not ask the gate to judge. */
    Stream<String> notes() {
        List<String> notes = new ArrayList<>();
        Set<String> worse = new LinkedHashSet<>();
        boolean allocationIsJudged =
                comparison.metrics().stream().anyMatch(metric -> metric.metric().equals(Metric.ALLOCATION));
        for (Change change : comparison.changes()) {
            if (change.newAllocation() > 0 && !allocationIsJudged) {
                worse.add(Metric.ALLOCATION);
                notes.add("New allocation: " + names.apply(change.id()) + " allocates "
                        + Figures.compact(change.newAllocation(), 3) + " more bytes per operation.");
            }
        }
        for (List<MetricChange> rows : byMetric(comparison.otherMetrics())) {
            worse.add(rows.get(0).metric());
            String others = " It is also worse in "
                    + Figures.count(rows.size() - 1, "other benchmark", "other benchmarks") + ".";
            notes.add("Worse metric: " + describe(Collections.min(rows, WORST_FIRST)) + "."
                    + (rows.size() > 1 ? others : ""));
        }
        if (!worse.isEmpty()) {
            notes.add("To fail the gate on such changes, add --metric " + String.join(" --metric ", worse) + ".");
        }
        return notes.stream();
    }

    private static Collection<List<MetricChange>> byMetric(List<MetricChange> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(MetricChange::metric, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    String name(MetricChange metric) {
        return metric.metric() + " of " + names.apply(metric.change().id());
    }

    /** Returns a clause such as "instructions of Shop.parse went from 300 to 600 #/op". */
    String describe(MetricChange metric) {
        Change change = metric.change();
        return name(metric) + " " + ChangeRows.movement(change.before(), change.after(), change.unit());
    }

    private List<MetricChange> printed() {
        return ChangeRows.printed(comparison.metrics(), MetricChange::change);
    }

    private Table table(List<MetricChange> metrics) {
        List<String> header = new ArrayList<>(List.of("benchmark", "metric", "threshold"));
        header.addAll(ChangeRows.HEADINGS);
        Table table = new Table(header);
        for (MetricChange metric : metrics) {
            List<Table.Entry> row = new ArrayList<>(List.of(
                    Table.text(names.apply(metric.change().id())),
                    Table.text(metric.metric()),
                    Table.number(ChangeRows.percent(metric.threshold()), metric.threshold())));
            row.addAll(ChangeRows.entries(metric.change()));
            table.add(row);
        }
        return table;
    }
}
