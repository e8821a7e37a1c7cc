package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Pairing;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders a comparison of two benchmark runs as terminal text, Markdown, JSON or an HTML page. */
public final class ComparisonReport {
    private final Comparison comparison;
    private final Set<Verdict> failing;
    private final ExplanationReport explanations;
    private final Function<BenchmarkId, String> names;
    private final MetricsReport metrics;

    private record ComparisonJson(
            List<ChangeJson> benchmarks,
            List<MetricsReport.MetricJson> metrics,
            List<MetricsReport.MetricJson> otherMetrics,
            double threshold,
            boolean paired,
            Optional<Comparison.Commits> commits,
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
            double groupsApart,
            String note) {
        static ChangeJson of(Change change) {
            return new ChangeJson(
                    change.id(),
                    change.unit(),
                    change.before(),
                    change.after(),
                    change.slowdown(),
                    ChangeRows.interval(change),
                    change.verdict(),
                    change.forksNeeded(),
                    change.newAllocation(),
                    change.groupsApart(),
                    change.note());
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
        metrics = new MetricsReport(comparison, names);
    }

    public String toText() {
        return printedScores().map(Table::toText).orElse("") + metrics.toText() + explanations.toText()
                + notes().map(note -> "\n" + note.replaceAll("\\p{Cc}", " ")).collect(Collectors.joining()) + "\n"
                + finding() + "\n";
    }

    public String toMarkdown() {
        String notes = Stream.concat(comparison.warnings().stream(), notes())
                .map(note -> "- " + Table.escapeMarkdown(note) + "\n")
                .collect(Collectors.joining());
        return "**" + Table.escapeMarkdown(finding()) + "**\n\n"
                + printedScores().map(Table::toMarkdown).orElse("") + metrics.toMarkdown()
                + (notes.isEmpty() ? "" : "\n" + notes)
                + explanations.toMarkdown() + "\n"
                + commits().map(text -> Table.escapeMarkdown(text) + " ").orElse("") + method()
                + "\n";
    }

    public String toJson() {
        return Json.write(new ComparisonJson(
                        comparison.changes().stream().map(ChangeJson::of).toList(),
                        comparison.metrics().stream()
                                .map(MetricsReport.MetricJson::of)
                                .toList(),
                        comparison.otherMetrics().stream()
                                .map(MetricsReport.MetricJson::of)
                                .toList(),
                        comparison.threshold(),
                        comparison.pairing() != Pairing.NONE,
                        comparison.commits(),
                        comparison.warnings(),
                        comparison.playDifferences(),
                        explanations.toJson(),
                        comparison.fails(failing)))
                + "\n";
    }

    public Page page(String command) {
        List<String> finding = sentences();
        Page page = new Page("compare", finding.get(0), command);
        if (finding.size() > 1) {
            page.lead(String.join(" ", finding.subList(1, finding.size())));
        }
        page.paragraph(commits().map(text -> text + " ").orElse("") + method());
        Stream.concat(comparison.warnings().stream(), notes()).forEach(page::warning);
        List<Change> worstFirst =
                comparison.changes().stream().sorted(ChangeRows.WORST_FIRST).toList();
        String title = comparison.isExact() ? "Growth in work" : "Slowdown, with its interval";
        SlowdownChart.of(title, worstFirst, names, comparison.threshold())
                .ifPresent(chart -> page.charts(List.of(chart)));
        return explanations
                .addTo(metrics.addTo(page))
                .heading("Every benchmark")
                .table(table(worstFirst).leadingWith("benchmark", "slowdown", "verdict"));
    }

    private String finding() {
        return String.join(" ", sentences());
    }

    private List<String> sentences() {
        return new GateFinding(comparison, names)
                .sentences(failing).stream()
                        .map(sentence -> sentence.replaceAll("\\p{Cc}", " "))
                        .toList();
    }

    private Optional<String> commits() {
        return comparison
                .commits()
                .map(commits -> "Commits: " + Provenance.shorten(commits.before()) + " before, and "
                        + Provenance.shorten(commits.after()) + " after.");
    }

    private String method() {
        String threshold = " Changes under " + ChangeRows.percent(comparison.threshold()) + " do not count.";
        if (comparison.isExact()) {
            return "The counts are exact, so they have no intervals." + threshold;
        }
        String source = switch (comparison.pairing()) {
            case NONE -> "the means of forks";
            case FORKS -> "interleaved pairs of forks";
            case TURNS -> "pairs of forks that took turns";
        };
        return "Intervals come from " + source + ". With 95% confidence, all of them contain the true slowdown."
                + threshold;
    }

    private Stream<String> notes() {
        Stream<String> grouped = comparison.changes().stream()
                .filter(change -> !Double.isNaN(change.groupsApart()))
                .map(change -> twoGroups(names.apply(change.id()), change.groupsApart()));
        return Stream.concat(comparison.playDifferences().stream(), Stream.concat(grouped, metrics.notes()));
    }

    private Optional<Table> printedScores() {
        List<Change> printed = ChangeRows.printed(comparison.changes(), change -> change);
        return printed.isEmpty() ? Optional.empty() : Optional.of(table(printed));
    }

    private Table table(List<Change> changes) {
        Table table = new Table(Stream.concat(Stream.of("benchmark"), ChangeRows.HEADINGS.stream())
                .toList());
        for (Change change : changes) {
            table.add(
                    Stream.concat(Stream.of(Table.text(names.apply(change.id()))), ChangeRows.entries(change).stream())
                            .toList());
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
