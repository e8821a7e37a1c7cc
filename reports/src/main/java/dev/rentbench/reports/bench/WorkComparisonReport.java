package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.bench.work.PlayDifference;
import dev.rentbench.bench.work.WorkChange;
import dev.rentbench.bench.work.WorkComparison;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Renders a comparison of two builds' work as terminal text, Markdown, JSON or an HTML page.
 *
 * @param failing the verdicts that make the command exit with an error
 */
public record WorkComparisonReport(WorkComparison comparison, Set<Verdict> failing, List<String> warnings) {
    /** One change can move hundreds of cases, so the text and the Markdown list only this many for each verdict. */
    private static final int MOST_LISTED = 8;

    private static final int MOST_CHARTED = 40;

    public String toText() {
        return sections(Table::toText, text -> text.replaceAll("\\p{Cc}", " ") + "\n") + finding() + "\n";
    }

    public String toMarkdown() {
        String notes = warnings.stream()
                .map(warning -> Table.escapeMarkdown(warning) + "\n\n")
                .collect(Collectors.joining());
        return "**" + Table.escapeMarkdown(finding()) + "**\n\n" + notes
                + sections(Table::toMarkdown, text -> "- " + Table.escapeMarkdown(text) + "\n") + WorkReport.METHOD
                + "\n";
    }

    public String toJson() {
        return Json.write(WorkComparisonJson.of(comparison, warnings, comparison.fails(failing))) + "\n";
    }

    /** The first two arguments name the commits that were compared. */
    public Page page(String before, String after, String command) {
        Page page = new Page("work", headline(), command)
                .lead((details() + " Before is " + before + ", and after is " + after + ".").strip());
        Stream.concat(notes().stream(), warnings.stream()).forEach(page::warning);
        for (Verdict verdict : List.of(Verdict.SLOWER, Verdict.FASTER)) {
            if (!comparison.with(verdict).isEmpty()) {
                page.heading(verdict == Verdict.SLOWER ? "Methods that grew" : "Methods that shrank")
                        .table(methodTable(verdict));
            }
        }
        Map<String, List<Chart>> charts = new LinkedHashMap<>();
        Stream.of(Verdict.SLOWER, Verdict.FASTER)
                .flatMap(verdict -> comparison.with(verdict).stream().limit(MOST_CHARTED))
                .forEach(change -> charts.put(change.name(), List.of(chart(change))));
        if (!charts.isEmpty()) {
            page.heading("The cases that changed most").choice("Case", charts);
        }
        return page.heading("Every case")
                .paragraph(
                        WorkReport.METHOD + " Changes of up to " + percent(comparison.threshold()) + " do not count.")
                .table(caseTable(comparison.changes()).leadingWith("case", "ratio", "verdict"));
    }

    /** Returns the tables and sentences that the text and the Markdown share, each followed by an empty line. */
    private String sections(Function<Table, String> table, UnaryOperator<String> sentence) {
        StringBuilder text = new StringBuilder();
        List<WorkChange> listed = Arrays.stream(Verdict.values())
                .filter(verdict ->
                        verdict != Verdict.SAME || comparison.changes().size() <= MOST_LISTED)
                .flatMap(verdict -> comparison.with(verdict).stream().limit(MOST_LISTED))
                .toList();
        if (!listed.isEmpty()) {
            text.append(table.apply(caseTable(listed))).append('\n');
        }
        for (Verdict verdict : List.of(Verdict.SLOWER, Verdict.FASTER)) {
            if (!comparison.with(verdict).isEmpty()) {
                text.append(table.apply(methodTable(verdict))).append('\n');
            }
        }
        notes().forEach(note -> text.append(sentence.apply(note)));
        return text + (notes().isEmpty() ? "" : "\n");
    }

    /** Returns the differences in play. If the gate passes, it names the edited methods, which may be worth timing. */
    private List<String> notes() {
        if (comparison.failed() || comparison.edited().isEmpty()) {
            return PlayDifference.summary(comparison.playDifferences());
        }
        return List.of("Counts cannot see every slowdown, so consider timing the methods that were edited: "
                + Figures.list(List.copyOf(comparison.edited()), MOST_LISTED) + ".");
    }

    private String finding() {
        return (headline() + " " + details()).replaceAll("\\p{Cc}", " ");
    }

    private String headline() {
        int different = comparison.playDifferences().size();
        List<WorkChange> slower = comparison.with(Verdict.SLOWER);
        if (different > 0) {
            return "Regression: the two revisions play differently in " + Figures.count(different, "case", "cases")
                    + ".";
        }
        if (!slower.isEmpty()) {
            return "Regression: " + Figures.count(slower.size(), "case does", "cases do") + " more work" + cause();
        }
        boolean identical = comparison.changes().stream()
                .allMatch(change -> change.verdict() == Verdict.SAME && change.before() == change.after());
        if (identical) {
            return "No regression shown: the work and the play are exactly the same.";
        }
        return comparison.with(Verdict.INCONCLUSIVE).isEmpty()
                ? "No regression shown: the play is the same, and no case's work grew by more than "
                        + percent(comparison.threshold()) + "."
                : "Regression not ruled out: some cases did not finish.";
    }

    /** Names the method that grew most. If that is only called more often, it also names the likely caller. */
    private String cause() {
        List<String> grown = comparison.moved(Verdict.SLOWER).stream()
                .map(WorkComparison.MovedMethod::name)
                .toList();
        if (grown.isEmpty()) {
            return ".";
        }
        return grown.stream()
                .filter(comparison.edited()::contains)
                .findFirst()
                .filter(edited -> !edited.equals(grown.get(0)))
                .map(edited -> ". Of the edited methods, " + edited + " grew most; of all, " + grown.get(0) + ".")
                .orElse(", and " + grown.get(0) + " grew most.");
    }

    private String details() {
        if (comparison.changes().isEmpty()) {
            return "No work was counted.";
        }
        List<Verdict> present = Arrays.stream(Verdict.values())
                .filter(verdict -> !comparison.with(verdict).isEmpty())
                .toList();
        String failed = present.stream()
                .filter(failing::contains)
                .map(Verdict::toString)
                .collect(Collectors.joining(" and "));
        return present.stream()
                        .map(verdict -> comparison.with(verdict).size() + " " + verdict)
                        .collect(Collectors.joining(", ", "In work: ", "."))
                + (failed.isEmpty() || failing.equals(Set.of(Verdict.SLOWER))
                        ? ""
                        : " The gate fails on " + failed + ".");
    }

    private static Table caseTable(List<WorkChange> changes) {
        Table table = new Table("case", "before", "after", "ratio", "verdict", "moved most");
        for (WorkChange change : changes) {
            Table.Tone tone = change.verdict() == Verdict.SLOWER
                    ? Table.Tone.BAD
                    : change.verdict() == Verdict.FASTER ? Table.Tone.GOOD : Table.Tone.PLAIN;
            table.add(
                    Table.text(change.name()),
                    change.before() == 0 ? Table.text("") : WorkReport.count(change.before()),
                    change.after() == 0 ? Table.text("") : WorkReport.count(change.after()),
                    Table.number(ComparisonReport.ratio(change.ratio()), change.ratio()),
                    Table.text(change.verdict().toString()).toned(tone),
                    Table.text(movedMost(change)));
        }
        return table;
    }

    private static String movedMost(WorkChange change) {
        List<WorkChange.Method> methods = change.methods();
        String method = switch (change.verdict()) {
            case SLOWER -> methods.get(0).name();
            case FASTER -> methods.get(methods.size() - 1).name();
            default -> "";
        };
        return (method + (change.note().isEmpty() ? "" : " (" + change.note() + ")")).strip();
    }

    private Table methodTable(Verdict verdict) {
        boolean grew = verdict == Verdict.SLOWER;
        Table table = new Table(
                grew ? "method that grew" : "method that shrank",
                "cases",
                grew ? "adds up to" : "saves up to",
                "of the work of");
        comparison.moved(verdict).stream()
                .limit(MOST_LISTED)
                .forEach(method -> table.add(
                        Table.text(method.name() + label(method, grew)),
                        WorkReport.count(method.cases()),
                        Table.number(percent(method.largest()), method.largest()),
                        Table.text(method.where())));
        return table;
    }

    private String label(WorkComparison.MovedMethod method, boolean grew) {
        if (method.oneSided()) {
            return grew ? " (new)" : " (gone)";
        }
        return comparison.edited().contains(method.name()) ? " (edited)" : "";
    }

    private static Chart chart(WorkChange change) {
        List<WorkChange.Method> moved = change.methods().stream()
                .filter(method -> method.growth() != 0)
                .sorted(Comparator.comparingLong(method -> -Math.abs(method.growth())))
                .limit(WorkReport.MOST_CHARTED_METHODS)
                .toList();
        Chart chart = new Chart("The methods that moved")
                .x("", moved.stream().map(WorkChange.Method::name).toList())
                .y("work added, as a % of the case's work before", Chart.Scale.LINEAR)
                .sideways()
                .markY("no change", 0);
        for (int i = 0; i < moved.size(); i++) {
            double added = 100 * (double) moved.get(i).growth() / (double) change.before();
            chart.add(
                    added > 0 ? "grew" : "shrank",
                    added > 0 ? Chart.ORANGE : Chart.BLUE,
                    Chart.Style.POINTS,
                    List.of(new Chart.Point(i, added)));
        }
        return chart;
    }

    private static String percent(double share) {
        return Figures.compact(100 * share, 3) + "%";
    }
}
