package dev.rentbench.reports.run;

import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's answer for the terminal, in about a screenful. The finding comes last, next to the prompt. */
record RunText(RunSummary summary) {
    /** With more cells, or with more rows in the answer's tables together, the rest is left to the files. */
    private static final int MOST_CELLS = 12;

    private static final int MOST_ANSWER_ROWS = 16;

    String write(boolean everyCell) {
        RunTables tables = new RunTables(summary, Approximation.ON_A_TERMINAL);
        List<Standings> markets = RunFinding.foremost(summary);
        boolean showsCells = everyCell || summary.cells().size() <= MOST_CELLS;
        boolean showsVerdicts = summary.someoneAdapts()
                && (!showsCells
                        || summary.atLongestHorizon().values().stream().anyMatch(against -> against.size() > 1));
        int rows = everyCell
                ? Integer.MAX_VALUE
                : MOST_ANSWER_ROWS / Math.max(1, markets.size() + (showsVerdicts ? 1 : 0));
        List<String> blocks = new ArrayList<>();
        if (showsCells) {
            blocks.add(tables.details(summary.pairings(), false).toText());
        }
        if (showsVerdicts) {
            blocks.add("Each learner against the principal that takes most from it:\n"
                    + tables.verdicts(rows).toText()
                    + more(summary.mostLucrative().size() - rows));
        }
        for (Standings standings : markets) {
            blocks.add("Utility a period against " + standings.principal().label() + ":\n"
                    + standings.table(Approximation.ON_A_TERMINAL, rows).toText()
                    + more(standings.places().size() - rows));
        }
        String notes = Stream.of(
                        Optional.of(RunTables.UNTUNED).filter(note -> summary.someoneAdapts()),
                        Approximation.ON_A_TERMINAL.note(summary.description()),
                        Optional.of("summary.csv has all "
                                        + Figures.count(summary.cells().size(), "cell", "cells")
                                        + ", and --cells prints them.")
                                .filter(note -> !showsCells))
                .flatMap(Optional::stream)
                .map(note -> note + "\n")
                .collect(Collectors.joining());
        return String.join("\n", blocks) + notes + "\n" + String.join("\n", RunFinding.of(summary)) + "\n";
    }

    private static String more(int learners) {
        return learners > 0 ? "and " + Figures.count(learners, "more learner", "more learners") + "\n" : "";
    }
}
