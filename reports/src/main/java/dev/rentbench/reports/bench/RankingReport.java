package dev.rentbench.reports.bench;

import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Benchmark results against their baselines, for the terminal or a browser. */
public record RankingReport(Ranking ranking) {
    private static final int MOST_CHARTED = 40;

    public String toText() {
        return table().toText() + "\n" + unsteady().map(note -> note + "\n").collect(Collectors.joining()) + finding();
    }

    private Stream<String> unsteady() {
        return ranking.lines().stream()
                .filter(line -> line.groupsApart() > 1)
                .map(line -> ComparisonReport.twoGroups(line.score().id().shortName(), line.groupsApart()));
    }

    private Table table() {
        Table table = new Table("benchmark", "per second", "95% +/-", "ns each", "bytes each", "vs textbook");
        for (Ranking.Line line : ranking.lines()) {
            table.add(
                    Table.text(line.score().id().shortName()),
                    Table.compact(line.rate()),
                    Table.percent(line.margin()),
                    Table.compact(1e9 / line.rate()),
                    Table.number(Figures.fixed(line.bytes(), 3), line.bytes()),
                    Table.number(times(line.speedup()), line.speedup()));
        }
        return table;
    }

    private String finding() {
        List<Ranking.Line> tuned = ranking.tuned();
        if (tuned.isEmpty()) {
            return fastest();
        }
        long open = tuned.stream().filter(line -> !ranking.isSettled(line)).count();
        if (open == tuned.size()) {
            return "No winner: " + doubt() + ", so tuned code cannot be told from its textbook form. Run more forks.";
        }
        return "Tuned code runs at " + times(ranking.meanSpeedup())
                + " the speed of its textbook form, as a geometric mean over "
                + Figures.count(tuned.size(), "benchmark", "benchmarks") + "."
                + (open == 0 ? "" : " For " + open + " of them the intervals overlap.");
    }

    private String fastest() {
        List<Ranking.Line> contenders = ranking.contenders();
        Ranking.Line first = contenders.get(0);
        String all = Figures.count(ranking.lines().size(), "benchmark", "benchmarks");
        return contenders.size() > 1
                ? "No winner among " + all + ": " + doubt() + " for "
                        + first.score().id().shortName() + " and "
                        + contenders.get(1).score().id().shortName() + ". Run more forks."
                : "The fastest of " + all + " is " + first.score().id().shortName() + ", at "
                        + Figures.compact(first.rate(), 3) + " a second.";
    }

    private String doubt() {
        return ranking.lines().stream().allMatch(line -> Double.isNaN(line.margin()))
                ? "one fork gives no interval"
                : "the intervals overlap";
    }

    public Page page(Provenance provenance, String command) {
        Map<String, List<Chart>> byHarness = new LinkedHashMap<>();
        ranking.lines().stream()
                .collect(Collectors.groupingBy(
                        line -> line.score().id().shortName().split(" ", 2)[0],
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((harness, group) -> byHarness.put(
                        harness, List.of(chart(harness, group.subList(0, Math.min(MOST_CHARTED, group.size()))))));
        Page page = new Page("bench", finding(), command);
        unsteady().forEach(page::warning);
        return page.paragraph("Build " + provenance.shortCommit() + " on " + provenance.machine() + ", with "
                        + provenance.jvm() + ".")
                .paragraph(
                        "Figures are per period where a harness plays periods, and per call elsewhere. Intervals are over forks.")
                .heading("Speed")
                .choice("Harness", byHarness)
                .heading("Every benchmark")
                .table(table());
    }

    private static Chart chart(String harness, List<Ranking.Line> group) {
        List<String> names = group.stream()
                .map(line -> line.score().id().params().isEmpty()
                        ? harness
                        : String.join(" ", line.score().id().params().values()))
                .toList();
        Chart chart = new Chart(harness + " by "
                        + String.join(", ", group.get(0).score().id().params().keySet()))
                .x("", names)
                .y("per second", Chart.Scale.LOG)
                .sideways();
        for (int i = 0; i < group.size(); i++) {
            Ranking.Line line = group.get(i);
            chart.add(
                    names.get(i),
                    line.isBaseline() ? Chart.ORANGE : Chart.BLUE,
                    Chart.Style.POINTS,
                    List.of(new Chart.Point(
                            i, line.rate(), line.rate() / (1 + line.margin()), line.rate() * (1 + line.margin()))));
        }
        return chart;
    }

    private static String times(double ratio) {
        return Double.isNaN(ratio) ? "" : Figures.compact(ratio, 3) + "x";
    }
}
