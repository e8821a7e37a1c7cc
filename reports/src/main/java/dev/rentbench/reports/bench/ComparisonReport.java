package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders a comparison of two benchmark runs as terminal text, Markdown, JSON or an HTML page. */
public final class ComparisonReport {
    private static final int MOST_CHARTED = 60;

    private final Comparison comparison;
    private final Set<Verdict> failing;
    private final ExplanationReport explanations;
    private final Function<BenchmarkId, String> names;

    private record ComparisonJson(
            List<ChangeJson> benchmarks,
            double threshold,
            boolean paired,
            List<String> warnings,
            List<String> playDifferences,
            List<?> explanations,
            boolean failed) {}

    private record ChangeJson(
            @JsonUnwrapped BenchmarkId id,
            String unit,
            double before,
            double after,
            double slowdown,
            @Nullable List<Double> interval,
            Verdict verdict,
            OptionalInt forksNeeded,
            double newAllocation,
            double groupsApart) {
        static ChangeJson of(Change change) {
            return new ChangeJson(
                    change.id(),
                    change.unit(),
                    change.before(),
                    change.after(),
                    change.slowdown(),
                    Double.isNaN(change.low()) ? null : List.of(change.low(), change.high()),
                    change.verdict(),
                    change.forksNeeded(),
                    change.newAllocation(),
                    change.groupsApart());
        }
    }

    /** Creates the report. {@code failing} holds the verdicts that make the command exit with an error. */
    public ComparisonReport(Comparison comparison, Set<Verdict> failing) {
        this(comparison, failing, List.of());
    }

    /** Creates a report that also says which methods moved in some of the benchmarks. */
    public ComparisonReport(Comparison comparison, Set<Verdict> failing, List<Explanation> explanations) {
        this.explanations = new ExplanationReport(explanations);
        this.failing = failing;
        this.comparison = comparison;
        names = BenchmarkId.namer(comparison.changes().stream().map(Change::id).toList());
    }

    public String toText() {
        return table(comparison.changes()).toText() + explanations.toText()
                + notes().map(note -> "\n" + note.replaceAll("\\p{Cc}", " ")).collect(Collectors.joining()) + "\n"
                + finding() + "\n";
    }

    public String toMarkdown() {
        String notes = Stream.concat(comparison.warnings().stream(), notes())
                .map(note -> "- " + Table.escapeMarkdown(note) + "\n")
                .collect(Collectors.joining());
        return "**" + Table.escapeMarkdown(finding()) + "**\n\n"
                + table(comparison.changes()).toMarkdown() + (notes.isEmpty() ? "" : "\n" + notes)
                + explanations.toMarkdown() + "\n" + method()
                + "\n";
    }

    public String toJson() {
        return Json.write(new ComparisonJson(
                        comparison.changes().stream().map(ChangeJson::of).toList(),
                        comparison.threshold(),
                        comparison.pairing() != Pairing.NONE,
                        comparison.warnings(),
                        comparison.playDifferences(),
                        explanations.toJson(),
                        comparison.fails(failing)))
                + "\n";
    }

    public Page page(String command) {
        Page page = new Page("compare", finding(), command).paragraph(method());
        Stream.concat(comparison.warnings().stream(), notes()).forEach(page::warning);
        List<Change> worstFirst = comparison.changes().stream()
                .sorted(Comparator.comparingDouble(change -> -change.slowdown()))
                .toList();
        List<Change> charted = worstFirst.stream()
                .filter(change -> !Double.isNaN(change.slowdown()))
                .limit(MOST_CHARTED)
                .toList();
        if (!charted.isEmpty()) {
            List<String> labels = charted.stream().map(Change::id).map(names).toList();
            Chart chart = new Chart("Slowdown, with its interval")
                    .x("", labels)
                    .y("cost after / cost before; above 1 is slower", Chart.Scale.LOG)
                    .sideways()
                    .markY("no change", 1)
                    .markY("threshold", 1 + comparison.threshold());
            for (int i = 0; i < charted.size(); i++) {
                Change change = charted.get(i);
                int colour = change.verdict() == Verdict.SLOWER
                        ? Chart.ORANGE
                        : change.verdict() == Verdict.FASTER ? Chart.BLUE : Chart.GREY;
                Chart.Point point = new Chart.Point(i, change.slowdown(), change.low(), change.high());
                chart.add(change.verdict().toString(), colour, Chart.Style.POINTS, List.of(point));
            }
            page.charts(List.of(chart));
        }
        return explanations
                .addTo(page)
                .heading("Every benchmark")
                .table(table(worstFirst).leadingWith("benchmark", "slowdown", "verdict"));
    }

    private String finding() {
        return new GateFinding(comparison, names).sentences(failing).replaceAll("\\p{Cc}", " ");
    }

    private String method() {
        String source = switch (comparison.pairing()) {
            case NONE -> "the means of forks";
            case FORKS -> "interleaved pairs of forks";
            case TURNS -> "pairs of forks that took turns";
        };
        return "Intervals come from " + source
                + ". With 95% confidence, all of them contain the true slowdown. Changes under "
                + Figures.significant(100 * comparison.threshold(), 4) + "% do not count.";
    }

    private Stream<String> notes() {
        Stream<String> grouped = comparison.changes().stream()
                .filter(change -> !Double.isNaN(change.groupsApart()))
                .map(change -> twoGroups(names.apply(change.id()), change.groupsApart()));
        Stream<String> allocating = comparison.changes().stream()
                .filter(change -> change.newAllocation() > 0)
                .map(change -> "New allocation: " + names.apply(change.id()) + " allocates "
                        + Figures.compact(change.newAllocation(), 3) + " more bytes per operation.");
        return Stream.concat(comparison.playDifferences().stream(), Stream.concat(grouped, allocating));
    }

    private Table table(List<Change> changes) {
        Table table = new Table("benchmark", "before", "after", "unit", "slowdown", "interval", "verdict", "note");
        for (Change change : changes) {
            Table.Tone tone = change.verdict() == Verdict.SLOWER
                    ? Table.Tone.BAD
                    : change.verdict() == Verdict.FASTER ? Table.Tone.GOOD : Table.Tone.PLAIN;
            table.add(
                    Table.text(names.apply(change.id())),
                    Table.number(Figures.compact(change.before(), 4), change.before()),
                    Table.number(Figures.compact(change.after(), 4), change.after()),
                    Table.text(change.unit()),
                    Table.number(ratio(change.slowdown()), change.slowdown()),
                    Table.number(
                            Double.isNaN(change.low()) ? "" : ratio(change.low()) + " to " + ratio(change.high()),
                            change.low()),
                    Table.text(change.verdict().toString()).toned(tone),
                    Table.text(change.note()));
        }
        return table;
    }

    static String twoGroups(String benchmark, double ratio) {
        return "Unsteady: the forks of " + benchmark + " fall into two groups, "
                + Figures.significant(100 * (ratio - 1), 2)
                + "% apart. The JIT may compile it in two ways, or the machine was busy for a while.";
    }

    static String ratio(double ratio) {
        return ratio >= 0.1 && ratio < 100 ? Figures.fixed(ratio, 3) : Figures.compact(ratio, 3);
    }
}
