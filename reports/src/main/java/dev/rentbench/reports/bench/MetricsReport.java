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
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalInt;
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
        return page.heading("Secondary metrics")
                .paragraph("A metric is called slower if it got worse. Its slowdown is then above 1, whether a lower"
                        + " or a higher value is better.")
                .table(table(worstFirst).leadingWith("benchmark", "metric", "slowdown", "verdict"));
    }

    /** Returns a sentence for each metric that got worse, but that the user did not ask the gate to judge. */
    Stream<String> notes() {
        boolean allocationIsJudged =
                comparison.metrics().stream().anyMatch(metric -> metric.metric().equals(Metric.ALLOCATION));
        Stream<String> allocating = comparison.changes().stream()
                .filter(change -> change.newAllocation() > 0 && !allocationIsJudged)
                .map(change -> "New allocation: " + names.apply(change.id()) + " allocates "
                        + Figures.compact(change.newAllocation(), 3) + " more bytes per operation.");
        Stream<String> others = comparison.otherMetrics().stream()
                .collect(Collectors.groupingBy(MetricChange::metric, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(worse -> "Worse metric: " + describe(Collections.min(worse, WORST_FIRST))
                        + (worse.size() == 1
                                ? "."
                                : ", and is worse in " + Figures.count(worse.size() - 1, "other", "others") + "."));
        List<String> flags = Stream.concat(
                        comparison.changes().stream()
                                .filter(change -> change.newAllocation() > 0 && !allocationIsJudged)
                                .map(change -> Metric.ALLOCATION),
                        comparison.otherMetrics().stream().map(MetricChange::metric))
                .distinct()
                .map(name -> " --metric " + name)
                .toList();
        Stream<String> advice = flags.isEmpty()
                ? Stream.empty()
                : Stream.of("To fail the gate on such changes, add" + String.join("", flags) + ".");
        return Stream.of(allocating, others, advice).flatMap(Function.identity());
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
