package dev.rentbench.reports.jmh;

import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.Page;
import dev.rentbench.reports.results.Estimate;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sets the results of our own harnesses against the plainest implementation of the same work. */
public final class Ranking {
    /** The parameters that name an implementation, with the one that the others are measured against. */
    private static final Map<String, String> BASELINES =
            Map.of("engine", "textbook", "rule", "recomputed", "threads", "1");

    private static final int MOST_CHARTED = 40;

    private final List<Line> lines = new ArrayList<>();

    /** Rates are per period where the harness counts periods, and per operation elsewhere. */
    private record Line(Score score, double rate, double margin, double bytes, double speedup) {}

    public Ranking(JmhFile results) {
        Map<BenchmarkId, List<Score>> rivals = results.scores().values().stream()
                .map(score -> score.in("ops/s"))
                .collect(Collectors.groupingBy(
                        score -> withoutImplementation(score.id()), LinkedHashMap::new, Collectors.toList()));
        for (List<Score> group : rivals.values()) {
            double baseline = group.stream()
                    .filter(Ranking::isBaseline)
                    .mapToDouble(Ranking::rate)
                    .findFirst()
                    .orElse(Double.NaN);
            group.stream()
                    .sorted(Comparator.comparingDouble(score -> -rate(score)))
                    .forEach(score -> {
                        Estimate forks = Estimate.of(score.forkMeans().stream().mapToDouble(Double::doubleValue));
                        lines.add(new Line(
                                score,
                                rate(score),
                                forks.margin() / forks.mean(),
                                score.allocation() * score.value() / rate(score),
                                rate(score) / baseline));
                    });
        }
    }

    public Grid table() {
        Grid grid = new Grid("benchmark", "per second", "95% +/-", "ns each", "bytes each", "vs textbook");
        for (Line line : lines) {
            grid.add(
                    Grid.text(line.score().id().shortName()),
                    Grid.compact(line.rate()),
                    Grid.percent(line.margin()),
                    Grid.compact(1e9 / line.rate()),
                    Grid.number(Figures.fixed(line.bytes(), 3), line.bytes()),
                    Grid.number(times(line.speedup()), line.speedup()));
        }
        return grid;
    }

    public String finding() {
        List<Line> tuned = lines.stream()
                .filter(line -> !Double.isNaN(line.speedup()) && !isBaseline(line.score()))
                .toList();
        if (tuned.isEmpty()) {
            Line fastest = Collections.max(lines, Comparator.comparingDouble(Line::rate));
            return "The fastest of " + Figures.count(lines.size(), "benchmark", "benchmarks") + " is "
                    + fastest.score().id().shortName() + ", at " + Figures.compact(fastest.rate(), 3) + " a second.";
        }
        double mean = Math.exp(tuned.stream()
                .mapToDouble(line -> Math.log(line.speedup()))
                .average()
                .orElseThrow());
        return "Tuned code runs at " + times(mean) + " the speed of its textbook form, as a geometric mean over "
                + Figures.count(tuned.size(), "benchmark", "benchmarks") + ".";
    }

    public Page page(Provenance provenance, String command) {
        Map<String, List<Chart>> byHarness = new LinkedHashMap<>();
        lines.stream()
                .collect(Collectors.groupingBy(
                        line -> line.score().id().shortName().split(" ", 2)[0],
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((harness, group) -> byHarness.put(
                        harness, List.of(chart(harness, group.subList(0, Math.min(MOST_CHARTED, group.size()))))));
        return new Page("bench", finding(), command)
                .paragraph("Commit " + provenance.shortCommit() + " on " + provenance.machine() + ", with "
                        + provenance.jvm() + ".")
                .paragraph(
                        "Figures are per period where a harness plays periods, and per call elsewhere. Intervals are over forks.")
                .heading("Speed")
                .choice("Harness", byHarness)
                .heading("Every benchmark")
                .table(table());
    }

    private static Chart chart(String harness, List<Line> group) {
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
            Line line = group.get(i);
            chart.add(
                    names.get(i),
                    isBaseline(line.score()) ? 1 : 0,
                    Chart.Style.POINTS,
                    List.of(new Chart.Point(
                            i, line.rate(), line.rate() / (1 + line.margin()), line.rate() * (1 + line.margin()))));
        }
        return chart;
    }

    private static double rate(Score score) {
        return score.secondary().getOrDefault("periods", score.value());
    }

    private static boolean isBaseline(Score score) {
        return score.id().params().entrySet().stream().anyMatch(BASELINES.entrySet()::contains);
    }

    private static BenchmarkId withoutImplementation(BenchmarkId id) {
        SortedMap<String, String> params = new TreeMap<>(id.params());
        params.keySet().removeAll(BASELINES.keySet());
        return new BenchmarkId(id.benchmark(), id.mode(), params, id.threads());
    }

    private static String times(double ratio) {
        return Double.isNaN(ratio) ? "" : Figures.compact(ratio, 3) + "x";
    }
}
