package dev.rentbench.reports.run;

import dev.rentbench.core.Story;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.MatchStory;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.StoryText;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/**
 * Writes {@code trajectories.csv}, which shows how matches developed over time. It has a row for each checkpoint of
 * each recorded match, with the totals and averages up to that period.
 */
final class TrajectoriesCsv {
    private record Row(Cell cell, Story.Checkpoint point) {
        long totalUtility() {
            return cell.type().micros() * point.won() - point.paid();
        }

        double perPeriod(long total) {
            return (double) total / (double) point.period();
        }
    }

    private TrajectoriesCsv() {}

    static void write(Writer out, RunDescription run, List<MatchStory> stories) throws IOException {
        DoubleFunction<String> money = micros -> Figures.full(run.money().fromMicros(micros));
        Consumer<Row> rows = new CsvLayout<Row>("learner,principal,type,horizon,replication,period")
                .addCell(Row::cell)
                .add("replication", row -> 1)
                .add("period", row -> row.point().period())
                .add("utility", row -> money.apply(row.perPeriod(row.totalUtility())))
                .add("revenue", row -> money.apply(row.perPeriod(row.point().paid())))
                .add("won", row -> row.point().won())
                .add("paid_micros", row -> row.point().paid())
                .add("plays", row -> StoryText.join(row.point().plays().stream()))
                .add("offers_micros", row -> StoryText.join(row.point().offers().stream()))
                .add("approximate", row -> row.cell().isApproximate())
                .open(out);
        stories.forEach(story ->
                story.story().checkpoints().forEach(point -> rows.accept(new Row(story.cell(), point))));
    }
}
