package dev.rentbench.reports.bench;

import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Ranking;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Renders the results of {@code bench}, each beside its textbook baseline, as terminal text or an HTML page. */
public record RankingReport(Ranking ranking) {
    private static final int MOST_CHARTED = 40;

    public String toText() {
        Stream<String> notes = Stream.concat(rivals().stream(), unsteady());
        return table().toText() + "\n" + notes.map(note -> note + "\n").collect(Collectors.joining()) + finding();
    }

    private Optional<String> rivals() {
        return ranking.lines().stream().anyMatch(Ranking.Line::isRival)
                ? Optional.of("A rival is an implementation that is timed only for comparison, so it shows no change in"
                        + " rentbench's own code.")
                : Optional.empty();
    }

    private Stream<String> unsteady() {
        return ranking.lines().stream()
                .filter(line -> line.groupsApart() > 1)
                .map(line -> ComparisonReport.twoGroups(line.score().id().shortName(), line.groupsApart()));
    }

    private Table table() {
        Table table = new Table("benchmark", "per second", "95% +/-", "ns each", "bytes each", "vs textbook", "code");
        for (Ranking.Line line : ranking.lines()) {
            table.add(
                    Table.text(line.score().id().shortName()),
                    Table.compact(line.rate()),
                    Table.percent(line.margin()),
                    Table.compact(1e9 / line.rate()),
                    Table.number(Figures.fixed(line.bytes(), 3), line.bytes()),
                    Table.number(times(line.speedup()), line.speedup()),
                    Table.text(line.isRival() ? "rival" : "shipped"));
        }
        return table;
    }

    private String finding() {
        List<Ranking.Line> tuned = ranking.tuned();
        if (tuned.isEmpty()) {
            return fastest();
        }
        String subject = tuned.get(0).isRival() ? "Rival code" : "Tuned code";
        long open = tuned.stream().filter(line -> !ranking.isSettled(line)).count();
        if (open == tuned.size()) {
            return "No winner: " + doubt() + ", so " + subject.toLowerCase(Locale.ROOT)
                    + " cannot be told from its textbook form. Run more forks.";
        }
        return subject + " runs at " + times(ranking.meanSpeedup())
                + " the speed of its textbook form, as a geometric mean over "
                + Figures.count(tuned.size(), "benchmark", "benchmarks") + "."
                + (open == 0 ? "" : " For " + open + " of them the difference is within the noise.");
    }

    private String fastest() {
        List<Ranking.Line> contenders = ranking.contenders();
        Ranking.Line first = contenders.get(0);
        String all = Figures.count(ranking.lines().size(), "benchmark", "benchmarks");
        String name = first.score().id().shortName();
        return contenders.size() > 1
                ? "No winner among " + all + ": " + doubt() + " for " + name + " and "
                        + contenders.get(1).score().id().shortName() + ". Run more forks."
                : "The fastest of " + all + " is " + name + ", at " + Figures.compact(first.rate(), 3) + " a second.";
    }

    private String doubt() {
        return ranking.lines().stream().allMatch(line -> Double.isNaN(line.margin()))
                ? "one fork gives no interval"
                : "the intervals overlap";
    }

    public Page page(Provenance provenance, String command) {
        Map<String, List<Ranking.Line>> groups = ranking.lines().stream()
                .collect(Collectors.groupingBy(RankingReport::harness, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<Chart>> byHarness = new LinkedHashMap<>();
        groups.forEach((harness, group) -> byHarness.put(
                harness,
                List.of(chart(harness, group.stream().limit(MOST_CHARTED).toList()))));
        Page page = new Page("bench", finding(), command);
        unsteady().forEach(page::warning);
        page.paragraph("Build " + provenance.shortCommit() + " on " + provenance.machine() + ", with "
                        + provenance.jvm() + ".")
                .paragraph("Figures are per period for benchmarks that play periods, and per call for the others."
                        + " Intervals come from the variation between forks.");
        rivals().ifPresent(page::paragraph);
        return page.heading("Speed")
                .choice("Harness", byHarness)
                .heading("Every benchmark")
                .table(table());
    }

    private static String harness(Ranking.Line line) {
        return line.score().id().shortName().split(" ", 2)[0];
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
            double spread = 1 + line.margin();
            Chart.Point point = new Chart.Point(i, line.rate(), line.rate() / spread, line.rate() * spread);
            chart.add(names.get(i), line.isBaseline() ? Chart.ORANGE : Chart.BLUE, Chart.Style.POINTS, List.of(point));
        }
        return chart;
    }

    private static String times(double ratio) {
        return Double.isNaN(ratio) ? "" : Figures.compact(ratio, 3) + "x";
    }
}
