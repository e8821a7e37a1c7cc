package dev.rentbench.reports.audit;

import dev.rentbench.audit.claims.Axes;
import dev.rentbench.audit.claims.Claim;
import dev.rentbench.audit.claims.Point;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.LearnerColours;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Presents the checked claims of the paper as text or as a web page. */
public record ClaimsReport(List<Claim.Checked> results) {
    public String toText() {
        Table table = table();
        return table.only("claim", "result", "figure", "control").toText() + "\nWhat each figure is:\n"
                + table.only("claim", "it passes if", "the figure is").toText() + "\n" + finding();
    }

    private String finding() {
        List<String> failed = results.stream()
                .filter(result -> !result.passes())
                .map(result -> result.claim().name())
                .toList();
        return failed.isEmpty()
                ? "All " + Figures.count(results.size(), "check", "checks")
                        + " of the paper passed, and each failed on its control as it should."
                : failed.size() + " of " + results.size() + " checks of the paper failed: " + String.join(", ", failed)
                        + ".";
    }

    private Table table() {
        Table table = new Table("claim", "result", "figure", "control", "the figure is", "it passes if");
        for (Claim.Checked result : results) {
            table.add(
                    Table.text(result.claim().name()),
                    Table.text(result.passes() ? "pass" : "FAIL")
                            .toned(result.passes() ? Table.Tone.GOOD : Table.Tone.BAD),
                    Table.text(result.subject().figure()),
                    Table.text((result.control().holds() ? "WRONGLY HOLDS for " : "fails for ")
                            + result.control().figure()),
                    Table.text(StringUtils.uncapitalize(result.claim().axes().figure())),
                    Table.text(result.claim().axes().passes()));
        }
        return table.leadingWith("claim", "result", "the figure is", "it passes if");
    }

    public Page page(String command) {
        Page page = new Page("claims", finding(), command).paragraph("""
                        This page checks each result of Kyohei Okumura's “Robust Learning with Private Information” \
                        that can be measured, with types 0.2 and 0.4, prior 0.6 and 0.4, and 3 actions. Each check \
                        must also fail on a control: a learner or input for which the result is false. A check at \
                        finite horizons can refute a result about the limit, but cannot prove it.""").table(table());
        for (Claim.Checked result : results) {
            Chart chart = chart(result.claim().axes());
            LearnerColours colours =
                    new LearnerColours(result.subject().curves().keySet());
            result.subject()
                    .curves()
                    .forEach((name, curve) -> chart.add(name, colours.of(name), Chart.Style.LINE, points(curve)));
            result.control()
                    .curves()
                    .forEach((name, curve) ->
                            chart.add("control: " + name, Chart.GREY, Chart.Style.DASHED, points(curve)));
            page.heading(result.claim().name() + (result.passes() ? ": pass" : ": FAIL"))
                    .paragraph(result.claim().statement() + " " + result.claim().test())
                    .charts(List.of(chart));
        }
        return page;
    }

    private static Chart chart(Axes axes) {
        Chart chart = new Chart(axes.title())
                .x(axes.x(), Chart.Scale.LOG)
                .y("", Chart.Scale.valueOf(axes.scale().name()));
        return Double.isNaN(axes.limit()) ? chart : chart.markY("limit", axes.limit());
    }

    private static List<Chart.Point> points(List<Point> curve) {
        return curve.stream()
                .map(point -> new Chart.Point(point.x(), point.y()))
                .toList();
    }
}
