package dev.rentbench.reports.audit;

import dev.rentbench.audit.menu.MenuSolution;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.table.Table;
import java.util.List;
import java.util.stream.DoubleStream;

/** Presents the best menu for a single auction as text or as JSON. */
public record MenuReport(MenuSolution solution) {
    /** Figures are printed to this many significant digits, which is as many as the solver gets right. */
    private static final int DIGITS = 8;

    private record MenuJson(double revenue, List<Double> utility, List<ItemJson> menu, double menuRevenue) {}

    private record ItemJson(double type, double allocation, double payment) {}

    public String toJson() {
        return Json.write(new MenuJson(
                solution.revenue(),
                solution.rows().stream().map(MenuSolution.Row::leastUtility).toList(),
                solution.rows().stream()
                        .map(row -> new ItemJson(row.type().value().doubleValue(), row.allocation(), row.payment()))
                        .toList(),
                solution.menuRevenue()));
    }

    public String toText() {
        Table table = new Table("type", "prior", "allocation", "payment", "least utility");
        for (MenuSolution.Row row : solution.rows()) {
            table.add(DoubleStream.of(
                            row.type().value().doubleValue(),
                            row.type().probability(),
                            row.allocation(),
                            row.payment(),
                            row.leastUtility())
                    .mapToObj(value -> Table.number(figure(value), value))
                    .toList());
        }
        String afterTies =
                solution.tiesBroken() ? "; with ties broken, this menu earns " + figure(solution.menuRevenue()) : "";
        return table.toText() + "\n" + symbol() + " = " + figure(solution.revenue()) + afterTies;
    }

    private String symbol() {
        if (solution.epsilon() == 0 && solution.grid() == 0) {
            return "Rev*";
        }
        return "Rev^" + figure(solution.epsilon()) + (solution.grid() == 0 ? "" : "_(" + solution.grid() + ")");
    }

    private static String figure(double value) {
        return Figures.significant(value, DIGITS);
    }
}
