package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a run. */
final class RunTables {
    static final String UNTUNED =
            "These are not the strongest attacks: rentbench audit tunes one to each learner, and may take more.";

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

    /** A row per cell. Unless rows are to be sorted, what a pairing's rows share stands only in the first. */
    Table details(List<PairingSummary> shown, boolean sortable) {
        List<Column<PairingSummary>> shared = new ArrayList<>(List.of(learner(), principal(), horizon()));
        summary.measures(Measure.Kind.WEIGHTED_BY_PRIOR).forEach(measure -> shared.addAll(weighted(measure)));
        List<Column<CellSummary>> own = cellColumns();
        Table table = new Table(Stream.concat(shared.stream(), own.stream())
                .map(Column::heading)
                .toList());
        for (PairingSummary pairing : shown) {
            for (int i = 0; i < pairing.cells().size(); i++) {
                CellSummary cell = pairing.cells().get(i);
                boolean blank = i > 0 && !sortable;
                table.add(Stream.concat(
                                shared.stream()
                                        .map(column -> blank
                                                ? Table.text("")
                                                : column.entry().apply(pairing)),
                                own.stream().map(column -> column.entry().apply(cell)))
                        .toList());
            }
        }
        return table.leadingWith("learner", "principal", "T", "type", Measure.UTILITY.heading());
    }

    /** Each learner against the principal that takes most from it, the worst off first. */
    Table verdicts(int mostRows) {
        List<Column<PairingSummary>> columns = new ArrayList<>(List.of(learner(), horizon(), principal()));
        columns.addAll(weighted(Measure.REVENUE));
        columns.add(new Column<>(
                "rent kept",
                pairing -> approximation.marked(Table.rentKept(pairing.market().rentKept()), pairing.isApproximate())));
        columns.add(new Column<>(
                "lost a period",
                pairing -> approximation.marked(
                        Table.money(run.money(), Math.max(0, pairing.market().greatestLoss())),
                        pairing.isApproximate())));
        return Table.of(
                        columns,
                        RobberyFinding.worstFirst(summary).stream()
                                .limit(mostRows)
                                .toList())
                .leadingWith("learner", "rent kept", "lost a period", "principal");
    }

    private List<Column<PairingSummary>> weighted(Measure measure) {
        List<Column<PairingSummary>> columns = new ArrayList<>();
        columns.add(new Column<>(
                measure.heading(),
                pairing -> approximation.marked(
                        entry(measure, pairing.market().weighted(measure).mean()), pairing.isApproximate())));
        measure.benchmark()
                .filter(value -> summary.someoneAdapts())
                .ifPresent(value -> columns.add(new Column<>(
                        value.symbol(),
                        pairing ->
                                benchmark(measure, value, pairing.cells().get(0).cell()))));
        return columns;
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
            measure.benchmark().ifPresent(value -> {
                if (run.replications() > 1) {
                    columns.add(new Column<>(
                            "95% +/-",
                            row -> entry(measure, row.means().get(measure).margin())));
                }
                if (summary.someoneAdapts()) {
                    columns.add(new Column<>(value.symbol(), row -> benchmark(measure, value, row.cell())));
                } else if (measure.equals(Measure.UTILITY)) {
                    columns.add(new Column<>(
                            "best fixed",
                            row -> entry(
                                    measure,
                                    summary.bestFixed(row.cell()).orElseThrow().utility())));
                }
            });
        }
        columns.add(new Column<>("engine", row -> Table.text(row.cell().engine())));
        return columns;
    }

    private Table.Entry benchmark(Measure measure, Measure.Benchmark value, Cell cell) {
        return entry(
                measure, summary.principal(cell.principal()).isLog() ? Double.NaN : value.of(benchmark, cell.type()));
    }

    private Table.Entry entry(Measure measure, double value) {
        return Table.of(measure.unit(), run.money(), value);
    }

    private static Column<PairingSummary> learner() {
        return new Column<>("learner", pairing -> Table.text(pairing.learner()));
    }

    private static Column<PairingSummary> principal() {
        return new Column<>("principal", pairing -> Table.text(pairing.principal()));
    }

    private static Column<PairingSummary> horizon() {
        return new Column<>("T", pairing -> Table.horizon(pairing.horizon()));
    }
}
