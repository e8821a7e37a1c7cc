package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.reports.results.Cell;
import dev.rentbench.reports.results.Played;
import dev.rentbench.reports.results.StoryText;
import dev.rentbench.reports.text.Csv;
import dev.rentbench.reports.text.Figures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.apache.commons.csv.CSVPrinter;

/** Writes {@code runs.csv}: a row per match, and nothing that depends on how or where it was played. */
final class RunsCsv {
    private final CSVPrinter printer;
    private final Money money;

    RunsCsv(Writer out, Money money) throws IOException {
        this.money = money;
        printer = Csv.printer(
                out,
                "learner,principal,type,horizon,replication,utility,revenue,regret,won,paid_micros,triggered_at,plays"
                        .split(","));
    }

    void add(Cell cell, Played played) {
        MatchResult result = played.result();
        try {
            printer.printRecord(
                    Csv.text(cell.learner()),
                    Csv.text(cell.principal()),
                    cell.type(),
                    cell.horizon(),
                    played.replication(),
                    Figures.full(money.fromMicros(result.utility(cell.type().micros()))),
                    Figures.full(money.fromMicros(result.revenue())),
                    Figures.full(money.fromMicros(result.regret())),
                    result.won(),
                    result.paid(),
                    result.triggeredAt().isPresent() ? result.triggeredAt().getAsLong() : "",
                    StoryText.join(result.plays().stream()));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
