package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Builds the tables of a run that both the terminal and the page show. */
final class RunTables {
    static final String UPPER_LIMIT = "Stronger attacks may exist, so a run never shows that a learner is safe.";
    private static final String RENT_KEPT = "rent kept, at most";
    static final String AUDIT = "To search for the strongest attack on a learner, see \"rentbench audit --help\".";

    private static final Column<PairingSummary> LEARNER = new Column<>("learner", row -> Table.text(row.learner()));
    private static final Column<PairingSummary> HORIZON = new Column<>("T", row -> Table.horizon(row.horizon()));
    private static final Column<PairingSummary> PRINCIPAL =
            new Column<>("principal", row -> Table.text(row.shortPrincipal()));

    private final RunSummary summary;
    private final Approximation approximation;
    private final RunDescription run;
    private final StaticBenchmark benchmark;

    RunTables(RunSummary summary, Approximation approximation) {
        this.approximation = approximation;
        this.summary = summary;
        run = summary.description();
        benchmark = run.benchmark();
    }

    /**
     * Returns a table with a row for each cell of the pairings. A pairing holds the results of one learner against one
     * seller at one horizon, with a cell for each type (the buyer's value of a win). So its rows share the first
     * columns, such as the learner, the seller and the horizon.
     *
     * @param sortable whether the reader can reorder the rows, in which case every row repeats the shared columns.
     *     Otherwise only the first row of each pairing shows them.
     */
    Table cells(List<PairingSummary> pairings, boolean sortable) {
        List<Column<PairingSummary>> shared = new ArrayList<>(List.of(LEARNER, PRINCIPAL, HORIZON));
        summary.measures(Measure.Kind.WEIGHTED_BY_PRIOR).forEach(measure -> addWeighted(shared, measure));
        List<Column<CellSummary>> perCell = cellColumns();
        Table table = new Table(Stream.concat(shared.stream(), perCell.stream())
                .map(Column::heading)
                .toList());
        for (PairingSummary pairing : pairings) {
            for (CellSummary cell : pairing.cells()) {
                boolean blank = !sortable && !cell.equals(pairing.cells().get(0));
                List<Table.Entry> row = new ArrayList<>();
                shared.forEach(column ->
                        row.add(blank ? Table.text("") : column.entry().apply(pairing)));
                perCell.forEach(column -> row.add(column.entry().apply(cell)));
                table.add(row);
            }
        }
        return table.leadingWith("learner", "principal", "T", "type", Measure.UTILITY.heading());
    }

    /** Returns a table of each learner against the seller that earns most from it, the worst-off learner first. */
    Table rentKept(int maxRows) {
        List<Column<PairingSummary>> columns = new ArrayList<>(List.of(LEARNER, HORIZON, PRINCIPAL));
        addWeighted(columns, Measure.REVENUE);
        columns.add(simulated(RENT_KEPT, row -> Table.rentKept(row.market().rentKept())));
        columns.add(
                simulated("lost a period", row -> money(Math.max(0, row.market().greatestLoss()))));
        List<PairingSummary> rows = new RentLossFinding(summary).worstFirst();
        return Table.of(columns, rows.subList(0, Math.min(maxRows, rows.size())))
                .leadingWith("learner", RENT_KEPT, "lost a period", "principal");
    }

    /**
     * Returns a table of each learner's gain per period against one seller that does not adapt, beside the gain from
     * always playing the best single action.
     */
    Table earnings(Standings standings, int maxRows) {
        List<Column<PairingSummary>> columns = new ArrayList<>(List.of(LEARNER, HORIZON));
        columns.add(simulated("utility", row -> money(Standings.meanUtility(row))));
        if (run.replications() > 1) {
            columns.add(
                    new Column<>("95% +/-", row -> money(Standings.utility(row).margin())));
        }
        columns.add(new Column<>(standings.benchmarkName(), row -> money(standings.bestFixed(row))));
        columns.add(simulated("short by", row -> money(standings.shortfall(row))));
        columns.add(simulated("of best", row -> shareOf(Standings.meanUtility(row), standings.bestFixed(row))));
        columns.add(simulated("opted out", row -> weighted(Measure.TRIGGER_RATE, row)));
        return Table.of(columns, standings.ranking().stream().limit(maxRows).toList())
                .leadingWith("learner", "utility", "short by", "of best");
    }

    /**
     * Adds a column for the measure's mean over the buyer's possible values of a win. If any seller in the run adapts,
     * it also adds one for the measure's value under the best fixed prices, where the measure defines that.
     */
    private void addWeighted(List<Column<PairingSummary>> columns, Measure measure) {
        columns.add(simulated(measure.heading(), row -> weighted(measure, row)));
        if (summary.someoneAdapts() && measure.benchmark().isPresent()) {
            Column<CellSummary> column = benchmarkColumn(measure);
            columns.add(new Column<>(
                    column.heading(), column.entry().compose(row -> row.cells().get(0))));
        }
    }

    private List<Column<CellSummary>> cellColumns() {
        List<Column<CellSummary>> columns = new ArrayList<>();
        columns.add(new Column<>(
                "type",
                row -> Table.number(
                        row.cell().type().toString(), (double) row.cell().type().micros())));
        for (Measure measure : summary.measures()) {
            if (measure.kind() == Measure.Kind.WEIGHTED_BY_PRIOR) {
                continue;
            }
            columns.add(new Column<>(
                    measure.heading(),
                    row -> approximation.marked(
                            entry(measure, row.means().get(measure).mean()),
                            row.cell().isApproximate())));
            if (measure.benchmark().isEmpty()) {
                continue;
            }
            if (run.replications() > 1) {
                columns.add(column(
                        "95% +/-", measure, row -> row.means().get(measure).margin()));
            }
            if (summary.someoneAdapts()) {
                columns.add(benchmarkColumn(measure));
            } else if (measure.equals(Measure.UTILITY)) {
                columns.add(column(
                        "best fixed",
                        measure,
                        row -> summary.bestFixed(row.cell()).orElseThrow().utility()));
            }
        }
        columns.add(new Column<>("engine", row -> Table.text(row.cell().engine())));
        return columns;
    }

    /**
     * Returns a column for the value that the measure would have under the seller's best fixed prices, such as their
     * revenue, Rev*. The entry is blank against a log of past prices, which were not set for this run's buyers.
     */
    private Column<CellSummary> benchmarkColumn(Measure measure) {
        Measure.Benchmark value = measure.benchmark().orElseThrow();
        return column(
                value.symbol(),
                measure,
                row -> summary.principal(row.cell().principal()).isLog()
                        ? Double.NaN
                        : value.of(benchmark, row.cell().type()));
    }

    private Column<CellSummary> column(String heading, Measure measure, ToDoubleFunction<CellSummary> value) {
        return new Column<>(heading, row -> entry(measure, value.applyAsDouble(row)));
    }

    /** Returns a column of simulated figures, each of which gets a mark if its matches were played approximately. */
    private Column<PairingSummary> simulated(String heading, Function<PairingSummary, Table.Entry> entry) {
        return new Column<>(heading, row -> approximation.marked(entry.apply(row), row.isApproximate()));
    }

    private Table.Entry weighted(Measure measure, PairingSummary pairing) {
        return entry(measure, pairing.market().weighted(measure).mean());
    }

    private Table.Entry entry(Measure measure, double value) {
        return Table.of(measure.unit(), run.money(), value);
    }

    private Table.Entry money(double micros) {
        return Table.money(run.money(), micros);
    }

    private static Table.Entry shareOf(double utility, double best) {
        return best > 0 ? Table.number(Figures.fixed(100 * (utility / best), 1) + "%", utility / best) : Table.text("");
    }
}
