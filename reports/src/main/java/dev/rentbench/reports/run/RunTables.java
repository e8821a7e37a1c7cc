package dev.rentbench.reports.run;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.reports.table.Column;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a run. */
final class RunTables {
    static final String UNTUNED =
            "Only these principals were tried. rentbench audit tunes attacks to each learner, and may take more.";

    private static final int MOST_TERMINAL_ROWS = 80;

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

    String toText() {
        List<PairingSummary> pairings = summary.pairings();
        Collection<List<PairingSummary>> longest = summary.atLongestHorizon().values();
        int types = run.types().size();
        List<PairingSummary> shown = (long) pairings.size() * types <= MOST_TERMINAL_ROWS
                ? pairings
                : longest.stream()
                        .flatMap(List::stream)
                        .limit(Math.max(1, MOST_TERMINAL_ROWS / types))
                        .toList();
        StringBuilder text = new StringBuilder(details(shown, false).toText());
        if (shown.size() < pairings.size()) {
            text.append("(" + shown.size() * types + " of " + pairings.size() * types
                    + " cells, at the longest horizons; summary.csv has all)\n");
        }
        if (longest.stream().anyMatch(against -> against.size() > 1)) {
            text.append("\nEach learner against the principal that earns most from it:\n")
                    .append(verdicts(MOST_TERMINAL_ROWS).toText())
                    .append(UNTUNED)
                    .append('\n');
        }
        approximation.note(run).ifPresent(note -> text.append(note).append('\n'));
        return text.append('\n').append(RunFinding.of(summary)).append('\n').toString();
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
        return table;
    }

    /** Each learner against the principal that earns most from it. */
    Table verdicts(int mostRows) {
        List<Column<PairingSummary>> columns = new ArrayList<>(List.of(learner(), horizon(), principal()));
        columns.addAll(weighted(Measure.REVENUE));
        columns.add(new Column<>(
                "rent kept",
                pairing -> approximation.marked(Table.rentKept(pairing.market().rentKept()), pairing.isApproximate())));
        return Table.of(
                columns, summary.mostLucrative().stream().limit(mostRows).toList());
    }

    private List<Column<PairingSummary>> weighted(Measure measure) {
        List<Column<PairingSummary>> columns = new ArrayList<>();
        columns.add(new Column<>(
                measure.heading(),
                pairing -> approximation.marked(
                        entry(measure, pairing.market().weighted(measure).mean()), pairing.isApproximate())));
        measure.benchmark()
                .ifPresent(value -> columns.add(new Column<>(
                        value.symbol(),
                        pairing ->
                                entry(measure, value.of(benchmark, run.types().get(0))))));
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
                columns.add(new Column<>(
                        value.symbol(),
                        row -> entry(measure, value.of(benchmark, row.cell().type()))));
            });
        }
        columns.add(new Column<>("engine", row -> Table.text(row.cell().engine())));
        return columns;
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
