package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Entrant;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Writes {@code summary.csv}, which has a row for each cell with the means over the cell's matches. */
final class SummaryCsv {
    private static final String RELEASED =
            "learner,principal,type,horizon,replications,utility,utility_low,utility_high,"
                    + "revenue,revenue_low,revenue_high,regret,regret_low,regret_high,trigger_rate,"
                    + "static_utility,static_revenue,engine,requested_engine,ns_per_period";

    /** The time per period is written with this many significant digits, because further digits would be noise. */
    private static final int TIME_DIGITS = 4;

    private SummaryCsv() {}

    static void write(Writer out, RunSummary summary) throws IOException {
        RunDescription run = summary.description();
        StaticBenchmark benchmark = run.benchmark();
        CsvLayout<CellSummary> layout = new CsvLayout<CellSummary>(RELEASED)
                .addCell(CellSummary::cell)
                .add("replications", row -> row.means().replications())
                .add("engine", row -> row.cell().engine())
                .add("requested_engine", row -> run.origin().engine())
                .add("ns_per_period", row -> Figures.significant(row.nanosPerPeriod(), TIME_DIGITS));
        for (Measure measure : summary.measures()) {
            DoubleFunction<String> text = value -> Figures.full(measure.unit().shown(run.money(), value));
            Function<CellSummary, Estimate> estimate = row -> row.means().get(measure);
            layout.add(measure.key(), estimate.andThen(value -> text.apply(value.mean())));
            if (measure.kind() != Measure.Kind.EVENT) {
                layout.add(measure.key() + "_low", estimate.andThen(value -> text.apply(value.low())));
                layout.add(measure.key() + "_high", estimate.andThen(value -> text.apply(value.high())));
            }
            measure.benchmark()
                    .ifPresent(value -> layout.add(
                            "static_" + measure.key(),
                            row -> text.apply(value.of(benchmark, row.cell().type()))));
        }
        if (run.hasApproximateCells()) {
            String tolerance = Figures.full(run.origin().tolerance());
            layout.add("approximate", row -> row.cell().isApproximate());
            layout.add("tolerance", row -> row.cell().isApproximate() ? tolerance : "");
        }
        addContext(layout, summary);
        summary.cells().forEach(layout.open(out));
    }

    /**
     * Adds the columns that let someone weight, group and compare the rows in a data frame without the experiment file.
     * They include the probability of the row's buyer type (value of a win), the gain from the best single action, and
     * the parameters of the learner and the seller.
     */
    private static void addContext(CsvLayout<CellSummary> layout, RunSummary summary) {
        RunDescription run = summary.description();
        StaticBenchmark benchmark = run.benchmark();
        layout.add("prior", row -> Figures.full(row.cell().type().probability()))
                .add("rent_kept", row -> {
                    long rent = benchmark.utility(row.cell().type().micros());
                    return rent == 0
                                    || summary.principal(row.cell().principal()).isLog()
                            ? ""
                            : Figures.full(row.means().get(Measure.UTILITY).mean() / (double) rent);
                })
                .add(
                        "best_fixed_utility",
                        row -> summary.bestFixed(row.cell())
                                .map(best -> Figures.full(run.money().fromMicros(best.utility())))
                                .orElse(""));
        addEntrant(layout, "learner", row -> summary.learner(row.cell().learner()));
        addEntrant(layout, "principal", row -> summary.principal(row.cell().principal()));
        layout.add("actions", row -> run.actions())
                .add("max_price", row -> run.money().maxPrice().toPlainString())
                .add("seed", row -> run.origin().seed());
    }

    /**
     * Adds columns for the name and the parameters of each row's learner or principal. Many rows share the same
     * parameters, so their JSON is built once for each label.
     *
     * @param role "learner" or "principal", which the column names start with
     */
    private static void addEntrant(CsvLayout<CellSummary> layout, String role, Function<CellSummary, Entrant> entrant) {
        Map<String, String> json = new HashMap<>();
        layout.add(role + "_name", row -> Csv.text(entrant.apply(row).name()))
                .add(
                        role + "_parameters",
                        row -> json.computeIfAbsent(
                                entrant.apply(row).label(),
                                label -> entrant.apply(row).parametersAsJson()));
    }
}
