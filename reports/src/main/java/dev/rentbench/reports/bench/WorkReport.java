package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Renders the work that one build does in each case, as terminal text, Markdown, JSON or an HTML page. */
public final class WorkReport {
    static final String METHOD = "Work is the number of bytecodes that a seeded match executes, plus " + Counts.WEIGHT
            + " for each call into the JDK and each allocation, plus 1 for each element of a new array. It is exact,"
            + " but it is not time: it cannot see inlining, cache misses or slow instructions.";

    static final int MOST_CHARTED_METHODS = 10;

    private final WorkRun run;
    private final Map<String, CaseResult> cases;

    private record RunJson(List<CaseJson> cases, List<String> playDifferences, List<String> warnings, boolean failed) {}

    private record CaseJson(
            @JsonProperty("case") String name,
            long after,
            @JsonUnwrapped Counts counts,
            boolean complete,
            List<MethodJson> methods) {}

    private record MethodJson(
            String method, long after, @JsonUnwrapped Counts counts) {}

    public WorkReport(WorkRun run) {
        this.run = run;
        cases = run.counted();
    }

    public String toText() {
        return table().toText() + "\n" + finding() + "\n";
    }

    public String toMarkdown() {
        return "**" + Table.escapeMarkdown(finding()) + "**\n\n" + table().toMarkdown() + "\n" + METHOD + "\n";
    }

    public String toJson() {
        List<CaseJson> all = cases.entrySet().stream()
                .map(entry -> {
                    CaseResult result = entry.getValue();
                    return new CaseJson(
                            entry.getKey(), result.total().work(), result.total(), result.complete(), methods(result));
                })
                .toList();
        return Json.write(new RunJson(
                        all, List.of(), run.warnings(), !run.failures().isEmpty())) + "\n";
    }

    public Page page(String commit, String command) {
        Page page = new Page("work", finding(), command)
                .lead("The counts are of " + commit + ".")
                .paragraph(METHOD);
        run.warnings().forEach(page::warning);
        run.failures().forEach(page::warning);
        Map<String, List<Chart>> charts = new LinkedHashMap<>();
        cases.forEach((name, result) -> {
            if (!result.methods().isEmpty()) {
                charts.put(name, List.of(chart(result)));
            }
        });
        return page.heading("Where a case's work is done")
                .choice("Case", charts)
                .heading("Every case")
                .table(table());
    }

    static Table.Entry count(long count) {
        return Table.number(String.format(Locale.ROOT, "%,d", count), (double) count);
    }

    private String finding() {
        long incomplete =
                cases.values().stream().filter(result -> !result.complete()).count();
        return "Counted the work of " + Figures.count(cases.size(), "case", "cases")
                + (incomplete == 0 ? "." : ", of which " + incomplete + " did not finish.");
    }

    private Table table() {
        Table table = new Table("case", "work", "bytecodes", "calls", "allocations", "most work is in", "share");
        cases.forEach((name, result) -> {
            Counts total = result.total();
            MethodJson heaviest = methods(result).stream().findFirst().orElse(new MethodJson("", 0, Counts.NONE));
            table.add(
                    Table.text(name + (result.complete() ? "" : result.finished() ? " (failed)" : " (stopped)")),
                    count(total.work()),
                    count(total.bytecodes()),
                    count(total.calls()),
                    count(total.allocations()),
                    Table.text(heaviest.method()),
                    Table.percent((double) heaviest.after() / (double) total.work()));
        });
        return table;
    }

    private static Chart chart(CaseResult result) {
        List<MethodJson> top =
                methods(result).stream().limit(MOST_CHARTED_METHODS).toList();
        double total = (double) result.total().work();
        List<Chart.Point> points = IntStream.range(0, top.size())
                .mapToObj(i -> new Chart.Point(i, 100 * (double) top.get(i).after() / total))
                .toList();
        return new Chart("The methods that do most work")
                .x("", top.stream().map(MethodJson::method).toList())
                .y("% of the case's work", Chart.Scale.LINEAR)
                .sideways()
                .add("share", Chart.BLUE, Chart.Style.POINTS, points);
    }

    private static List<MethodJson> methods(CaseResult result) {
        return result.methods().entrySet().stream()
                .map(method -> new MethodJson(method.getKey(), method.getValue().work(), method.getValue()))
                .sorted(Comparator.comparingLong(MethodJson::after).reversed())
                .toList();
    }
}
