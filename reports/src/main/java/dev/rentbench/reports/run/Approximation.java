package dev.rentbench.reports.run;

import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Marks the figures that come from tau-leaping, which simulates a match approximately. Each constant is a place where
 * figures are shown, with the mark to use there. A run whose cells are all exact shows no marks and no note.
 */
enum Approximation {
    ON_A_TERMINAL("~"),
    /** A page uses ≈, because in a proportional font a tilde looks like a minus sign. */
    ON_A_PAGE("≈");

    /** The note on approximate figures names at most this many learners, and counts the rest. */
    private static final int MAX_NAMED = 8;

    private final String mark;

    Approximation(String mark) {
        this.mark = mark;
    }

    /** Returns the words to put after an approximate figure in a sentence, or nothing for an exact figure. */
    static String label(boolean approximate) {
        return approximate ? " (approximate)" : "";
    }

    /** Returns the symbol to put before an approximate figure in a table, or nothing for an exact figure. */
    String mark(boolean approximate) {
        return approximate ? mark : "";
    }

    Table.Entry marked(Table.Entry entry, boolean approximate) {
        return Double.isNaN(entry.value())
                ? entry
                : new Table.Entry(mark(approximate) + entry.text(), entry.value(), entry.tone());
    }

    /**
     * Returns a sentence that explains the symbol on approximate figures, and names each learner that has such results
     * with the shortest horizon (match length) at which it has them. There is no sentence if all results are exact.
     */
    Optional<String> note(RunDescription run) {
        Map<String, Long> shortest = run.cells().stream()
                .filter(Cell::isApproximate)
                .collect(Collectors.toMap(Cell::learner, Cell::horizon, Math::min, LinkedHashMap::new));
        if (shortest.isEmpty()) {
            return Optional.empty();
        }
        String learners = shortest.entrySet().stream()
                .limit(MAX_NAMED)
                .map(learner -> learner.getKey() + " from T = " + Numbers.brief(learner.getValue()))
                .collect(Collectors.joining(", "));
        return Optional.of("Figures marked " + mark + " are approximate, from tau-leaping at a tolerance of "
                + Figures.full(run.origin().tolerance()) + ": " + learners
                + (shortest.size() > MAX_NAMED ? " and " + (shortest.size() - MAX_NAMED) + " more." : "."));
    }
}
