package dev.rentbench.reports.run;

import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a run's results for the terminal, in about one screenful: the finding, the tables behind it, what their
 * columns mean, and what to do next.
 */
final class RunText {
    /** A run with more cells than this prints the table of cells only if {@code --cells} is given. */
    private static final int MAX_CELLS = 12;

    /** The tables that rank the learners share this many rows equally, unless {@code --cells} is given. */
    private static final int MAX_RANKING_ROWS = 16;

    private final StringBuilder text = new StringBuilder();
    private final List<Table> rankings = new ArrayList<>();

    private RunText() {}

    static String of(RunSummary summary, boolean everyCell) {
        return new RunText().write(summary, everyCell);
    }

    private String write(RunSummary summary, boolean everyCell) {
        RunTables tables = new RunTables(summary, Approximation.ON_A_TERMINAL);
        RunFinding finding = RunFinding.of(summary, Standings.of(summary));
        boolean showsCells = everyCell || summary.cells().size() <= MAX_CELLS;
        // The rent table shows each learner against the seller that earns most from it. If each learner met only one
        // seller, that would repeat the full table of results (cells).
        boolean showsRent = summary.someoneAdapts()
                && (!showsCells
                        || summary.atLongestHorizon().values().stream().anyMatch(against -> against.size() > 1));
        int rows = everyCell
                ? Integer.MAX_VALUE
                : MAX_RANKING_ROWS / Math.max(1, finding.discussed().size() + (showsRent ? 1 : 0));
        Table cells = tables.cells(showsCells ? summary.pairings() : List.of(), false);

        // The full table that --cells asks for can run to many screens, so it goes first and the conclusions stay in
        // view.
        text.append(everyCell ? cells.toText() + "\n" : "");
        finding.sentences().forEach(this::line);
        text.append(showsCells && !everyCell ? "\n" + cells.toText() : "");
        if (showsRent) {
            String against = "against the seller (principal) that earns most from it";
            ranking(against, tables.rentKept(rows), summary.mostLucrative().size());
        }
        for (Standings standings : finding.discussed()) {
            ranking(
                    standings.market(),
                    tables.earnings(standings, rows),
                    standings.ranking().size());
        }
        ColumnGuide.of(rankings.isEmpty() ? List.of(cells) : rankings).forEach(meaning -> line("  " + meaning));
        Approximation.ON_A_TERMINAL.note(summary.description()).ifPresent(note -> line("  " + note));
        String upperLimit = summary.someoneAdapts() ? RunTables.UPPER_LIMIT + " " : "";
        String allCells = "summary.csv has all " + Figures.count(summary.cells().size(), "result", "results");
        line(upperLimit + allCells + (showsCells ? "." : " (--cells prints them)."));
        line("Next: open report.html for charts. " + RunTables.AUDIT);
        return text.toString();
    }

    private void ranking(String against, Table table, int learners) {
        rankings.add(table);
        text.append("\nEach learner " + against + ", over T periods of one auction each:\n" + table.toText());
        if (learners > table.rows().size()) {
            line("and " + Figures.count(learners - table.rows().size(), "more learner", "more learners"));
        }
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
