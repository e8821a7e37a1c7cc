package dev.rentbench.reports.regression;

import dev.rentbench.reports.jmh.BenchmarkId;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import dev.rentbench.reports.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison for the terminal, a pull request, a script or a browser. */
public final class ComparisonReport {
    private static final int MOST_CHARTED = 60;

    private final Comparison comparison;
    private final Function<BenchmarkId, String> names;

    public ComparisonReport(Comparison comparison) {
        this.comparison = comparison;
        names = BenchmarkId.namer(comparison.changes().stream().map(Change::id).toList());
    }

    public String toText() {
        return table().toText()
                + notes().map(note -> "\n" + note.replaceAll("\\p{Cc}", " ")).collect(Collectors.joining()) + "\n"
                + finding() + "\n";
    }

    public String toMarkdown() {
        String notes = Stream.concat(comparison.warnings().stream(), notes())
                .map(note -> "- " + Grid.escapeMarkdown(note) + "\n")
                .collect(Collectors.joining());
        return "**" + Grid.escapeMarkdown(finding()) + "**\n\n" + table().toMarkdown()
                + (notes.isEmpty() ? "" : "\n" + notes) + "\n" + method() + "\n";
    }

    public String toJson() {
        List<Object> benchmarks = new ArrayList<>();
        for (Change change : comparison.changes()) {
            BenchmarkId id = change.id();
            benchmarks.add(id.toJson(
                    "unit",
                    change.unit(),
                    "before",
                    change.before(),
                    "after",
                    change.after(),
                    "slowdown",
                    change.slowdown(),
                    "interval",
                    Double.isNaN(change.low()) ? null : List.of(change.low(), change.high()),
                    "verdict",
                    change.verdict(),
                    "forks_needed",
                    change.forksNeeded().isPresent() ? change.forksNeeded().getAsInt() : null,
                    "new_allocation",
                    change.newAllocation()));
        }
        return Json.write(Json.object(
                        "benchmarks",
                        benchmarks,
                        "threshold",
                        comparison.threshold(),
                        "paired",
                        comparison.paired(),
                        "warnings",
                        comparison.warnings(),
                        "play_differences",
                        comparison.playDifferences()))
                + "\n";
    }

    public Page page(String command) {
        Page page = new Page("compare", finding(), command).paragraph(method());
        Stream.concat(comparison.warnings().stream(), notes()).forEach(page::warning);
        List<Change> charted = comparison.changes().stream()
                .filter(change -> !Double.isNaN(change.slowdown()))
                .limit(MOST_CHARTED)
                .toList();
        if (!charted.isEmpty()) {
            Chart chart = new Chart("Slowdown, with its interval")
                    .x(
                            "",
                            charted.stream()
                                    .map(change -> names.apply(change.id()))
                                    .toList())
                    .y("after against before; above 1 is worse", Chart.Scale.LOG)
                    .sideways()
                    .markY("no change", 1);
            for (int i = 0; i < charted.size(); i++) {
                Change change = charted.get(i);
                int colour = change.verdict() == Verdict.SLOWER ? 1 : change.verdict() == Verdict.FASTER ? 0 : 7;
                chart.add(
                        change.verdict().toString(),
                        colour,
                        Chart.Style.POINTS,
                        List.of(new Chart.Point(i, change.slowdown(), change.low(), change.high())));
            }
            page.charts(List.of(chart));
        }
        return page.heading("Every benchmark").table(table());
    }

    private String finding() {
        String counts = Arrays.stream(Verdict.values())
                .filter(verdict -> comparison.count(verdict) > 0)
                .map(verdict -> comparison.count(verdict) + " " + verdict)
                .collect(Collectors.joining(", "));
        if (!comparison.playDifferences().isEmpty()) {
            return "Regression: the two revisions play differently. In speed: " + counts + ".";
        }
        return (comparison.isRegression() ? "Regression: " : "No regression shown: ") + counts + ".";
    }

    private String method() {
        return "Intervals come from " + (comparison.paired() ? "interleaved pairs of forks" : "the means of forks")
                + " and hold together with 95% confidence. Changes under "
                + Figures.significant(100 * comparison.threshold(), 4) + "% do not count.";
    }

    private Stream<String> notes() {
        return Stream.concat(
                comparison.playDifferences().stream(),
                comparison.changes().stream()
                        .filter(change -> change.newAllocation() > 0)
                        .map(change -> "New allocation: " + names.apply(change.id()) + " allocates "
                                + Figures.compact(change.newAllocation(), 3) + " more bytes per operation."));
    }

    private Grid table() {
        Grid grid = new Grid("benchmark", "before", "after", "unit", "slowdown", "interval", "verdict", "note");
        for (Change change : comparison.changes()) {
            Grid.Tone tone = change.verdict() == Verdict.SLOWER
                    ? Grid.Tone.BAD
                    : change.verdict() == Verdict.FASTER ? Grid.Tone.GOOD : Grid.Tone.PLAIN;
            grid.add(
                    Grid.text(names.apply(change.id())),
                    Grid.number(Figures.compact(change.before(), 4), change.before()),
                    Grid.number(Figures.compact(change.after(), 4), change.after()),
                    Grid.text(change.unit()),
                    Grid.number(ratio(change.slowdown()), change.slowdown()),
                    Grid.number(
                            Double.isNaN(change.low()) ? "" : ratio(change.low()) + " to " + ratio(change.high()),
                            change.low()),
                    Grid.text(change.verdict().toString()).toned(tone),
                    Grid.text(change.note()));
        }
        return grid;
    }

    private static String ratio(double ratio) {
        return ratio >= 0.1 && ratio < 100 ? Figures.fixed(ratio, 3) : Figures.compact(ratio, 3);
    }
}
