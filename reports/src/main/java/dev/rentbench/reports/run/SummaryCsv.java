package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.reports.results.Cell;
import dev.rentbench.reports.results.CellSummary;
import dev.rentbench.reports.results.Estimate;
import dev.rentbench.reports.results.Study;
import dev.rentbench.reports.text.Csv;
import dev.rentbench.reports.text.Figures;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** Writes {@code summary.csv}: a row per cell. */
final class SummaryCsv {
    private static final String HEADER = "learner,principal,type,horizon,replications,utility,utility_low,utility_high,"
            + "revenue,revenue_low,revenue_high,regret,regret_low,regret_high,trigger_rate,"
            + "static_utility,static_revenue,engine,requested_engine,ns_per_period";

    private SummaryCsv() {}

    static void write(Writer out, Study study, List<CellSummary> summaries) throws IOException {
        CSVPrinter printer = Csv.printer(out, HEADER.split(","));
        StaticBenchmark benchmark = study.benchmark();
        Function<Double, String> money = micros -> Figures.full(study.money().fromMicros(micros));
        for (CellSummary summary : summaries) {
            Cell cell = summary.cell();
            List<Object> row = new ArrayList<>(List.of(
                    Csv.text(cell.learner()),
                    Csv.text(cell.principal()),
                    cell.type(),
                    cell.horizon(),
                    summary.replications()));
            for (Estimate estimate : List.of(summary.utility(), summary.revenue(), summary.regret())) {
                Stream.of(estimate.mean(), estimate.low(), estimate.high())
                        .map(money)
                        .forEach(row::add);
            }
            row.addAll(List.of(
                    Figures.full(summary.triggerRate()),
                    money.apply((double) benchmark.utility(cell.type().micros())),
                    money.apply(benchmark.revenue()),
                    cell.engine(),
                    study.origin().engine(),
                    Figures.significant(summary.nanosPerPeriod(), 4)));
            printer.printRecord(row);
        }
    }
}
