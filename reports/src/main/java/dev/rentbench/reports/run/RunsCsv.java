package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.StoryText;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Writes {@code runs.csv}, which has a row for each match. The file leaves out timings and engine names, so that its
 * bytes do not depend on the machine or on the number of threads.
 */
final class RunsCsv {
    private static final String RELEASED =
            "learner,principal,type,horizon,replication,utility,revenue,regret,won,paid_micros,triggered_at,plays";

    private record Row(Cell cell, int replication, MatchResult result) {
        double valueOf(Measure measure) {
            return measure.formula().of(result, cell.type().micros());
        }

        Object triggeredAt() {
            return result.triggeredAt().isPresent() ? result.triggeredAt().getAsLong() : "";
        }
    }

    private RunsCsv() {}

    /** Writes the header, and returns a consumer that writes the row of one match each time it is called. */
    static BiConsumer<Cell, PlayedMatch> open(Writer out, RunDescription run, List<Measure> measures)
            throws IOException {
        Money money = run.money();
        CsvLayout<Row> layout = new CsvLayout<Row>(RELEASED)
                .addCell(Row::cell)
                .add("replication", Row::replication)
                .add("won", row -> row.result().won())
                .add("paid_micros", row -> row.result().paid())
                .add("triggered_at", Row::triggeredAt)
                .add("plays", row -> StoryText.join(row.result().plays().stream()));
        for (Measure measure : measures) {
            if (measure.kind() != Measure.Kind.EVENT) {
                layout.add(measure.key(), row -> Figures.full(measure.unit().shown(money, row.valueOf(measure))));
            }
        }
        if (run.hasApproximateCells()) {
            layout.add("approximate", row -> row.cell().isApproximate());
        }
        Consumer<Row> rows = layout.open(out);
        return (cell, played) -> rows.accept(new Row(cell, played.replication(), played.result()));
    }
}
