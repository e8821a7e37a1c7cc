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

/** How a run's outputs say which of its cells are approximate. A run that has none shows no trace of this. */
enum Approximation {
    ON_A_TERMINAL("~"),
    /** In a proportional font a tilde looks like a minus sign. */
    ON_A_PAGE("≈");

    /** Learners named in the note. */
    private static final int MOST_NAMED = 8;

    private final String mark;

    Approximation(String mark) {
        this.mark = mark;
    }

    /** To follow a figure or a name. */
    static String label(boolean approximate) {
        return approximate ? " (approximate)" : "";
    }

    /** To go before a figure. */
    String mark(boolean approximate) {
        return approximate ? mark : "";
    }

    Table.Entry marked(Table.Entry entry, boolean approximate) {
        return Double.isNaN(entry.value())
                ? entry
                : new Table.Entry(mark(approximate) + entry.text(), entry.value(), entry.tone());
    }

    Optional<String> note(RunDescription run) {
        Map<String, Long> shortest = run.cells().stream()
                .filter(Cell::isApproximate)
                .collect(Collectors.toMap(Cell::learner, Cell::horizon, Math::min, LinkedHashMap::new));
        if (shortest.isEmpty()) {
            return Optional.empty();
        }
        String learners = shortest.entrySet().stream()
                .limit(MOST_NAMED)
                .map(learner -> learner.getKey() + " from T = " + Numbers.brief(learner.getValue()))
                .collect(Collectors.joining(", "));
        return Optional.of("Figures marked " + mark + " are approximate, from tau-leaping at a tolerance of "
                + Figures.full(run.origin().tolerance()) + ": " + learners
                + (shortest.size() > MOST_NAMED ? " and " + (shortest.size() - MOST_NAMED) + " more." : "."));
    }
}
