package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.reports.page.Chart;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Draws each benchmark's slowdown with its interval, beside the threshold. */
final class SlowdownChart {
    private static final int MOST_CHARTED = 60;

    private SlowdownChart() {}

    /** Returns the chart, or empty if no change has a slowdown that a logarithmic axis can show. */
    static Optional<Chart> of(
            String title, List<Change> worstFirst, Function<BenchmarkId, String> names, double threshold) {
        List<Change> charted = ChangeRows.printed(worstFirst, change -> change).stream()
                .filter(change -> change.slowdown() > 0 && Double.isFinite(change.slowdown()))
                .limit(MOST_CHARTED)
                .toList();
        Chart chart = new Chart(title)
                .x("", charted.stream().map(Change::id).map(names).toList())
                .y("cost after / cost before; above 1 is slower", Chart.Scale.LOG)
                .sideways()
                .markY("no change", 1)
                .markY("threshold", 1 + threshold);
        for (int i = 0; i < charted.size(); i++) {
            Change change = charted.get(i);
            int colour = switch (change.verdict()) {
                case SLOWER -> Chart.ORANGE;
                case FASTER -> Chart.BLUE;
                default -> Chart.GREY;
            };
            Chart.Point point = new Chart.Point(i, change.slowdown(), change.low(), change.high());
            chart.add(change.verdict().toString(), colour, Chart.Style.POINTS, List.of(point));
        }
        return charted.isEmpty() ? Optional.empty() : Optional.of(chart);
    }
}
