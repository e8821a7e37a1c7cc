package dev.rentbench.bench.claims;

import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import java.util.List;
import java.util.stream.Stream;

/** All the claims, and how their results are shown. */
public final class Claims {
    private Claims() {}

    public static List<Claim> all() {
        return Stream.of(RegretClaims.all(), new ExtractionClaims().all(), IntervalClaims.all(), new MenuClaims().all())
                .flatMap(List::stream)
                .toList();
    }

    public static String finding(List<Claim.Checked> results) {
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

    public static Grid table(List<Claim.Checked> results) {
        Grid grid = new Grid("claim", "result", "figure", "control");
        for (Claim.Checked result : results) {
            grid.add(
                    Grid.text(result.claim().name()),
                    Grid.text(result.passes() ? "pass" : "FAIL")
                            .toned(result.passes() ? Grid.Tone.GOOD : Grid.Tone.BAD),
                    Grid.text(result.subject().figure()),
                    Grid.text((result.control().holds() ? "WRONGLY HOLDS for " : "fails for ")
                            + result.control().figure()));
        }
        return grid;
    }

    public static Page page(List<Claim.Checked> results, String command) {
        Page page = new Page("claims", finding(results), command)
                .paragraph(
                        "Each result of Kyohei Okumura's “Robust Learning with Private Information” that has a measurable consequence, with types 0.2 and 0.4, prior 0.6 and 0.4, and 3 actions. "
                                + "A control is a learner or input for which the result is false. A finite check can refute a limit but cannot prove it.")
                .table(table(results));
        for (Claim.Checked result : results) {
            Chart chart = result.claim().axes().get();
            List<String> names = List.copyOf(result.subject().curves().keySet());
            result.subject()
                    .curves()
                    .forEach((name, curve) -> chart.add(name, names.indexOf(name), Chart.Style.LINE, curve));
            result.control()
                    .curves()
                    .forEach((name, curve) -> chart.add("control: " + name, names.size(), Chart.Style.DASHED, curve));
            page.heading(result.claim().name() + (result.passes() ? ": pass" : ": FAIL"))
                    .paragraph(result.claim().statement() + " " + result.claim().test())
                    .charts(List.of(chart));
        }
        return page;
    }
}
