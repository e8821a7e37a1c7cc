package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.LearnerColours;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * A run's measures by learner: lines against T, or with a single horizon a point for each.
 *
 * @param learners those to show
 * @param types those to show
 */
record MeasureCharts(RunSummary summary, List<String> learners, List<AgentType> types) {
    /** More would crowd a line. */
    private static final int MOST_POINTS = 40;

    /** For the measures that pass the test. Each learner must have one pairing at most at each horizon. */
    List<Chart> of(List<PairingSummary> pairings, Predicate<Measure> wanted) {
        List<Chart> ofSeller = new ArrayList<>();
        for (Measure measure : summary.measures(Measure.Kind.WEIGHTED_BY_PRIOR)) {
            if (wanted.test(measure)) {
                ofSeller.add(chart(
                        measure,
                        ", weighted by the prior",
                        types.get(0),
                        pairings,
                        market -> Optional.of(market.weighted(measure))));
            }
        }

        List<Chart> charts = new ArrayList<>();
        for (Measure measure : summary.measures(Measure.Kind.BY_TYPE)) {
            for (AgentType type : wanted.test(measure) ? types : List.<AgentType>of()) {
                charts.add(chart(
                        measure,
                        " of type " + type,
                        type,
                        pairings,
                        market -> market.of(type).map(means -> means.get(measure))));
            }
        }
        // Where nobody adapts, the reader is the buyer, whose utility comes first.
        charts.addAll(summary.someoneAdapts() ? 0 : charts.size(), ofSeller);
        return charts;
    }

    private Chart chart(
            Measure measure,
            String scope,
            AgentType type,
            List<PairingSummary> pairings,
            Function<MarketSummary, Optional<Estimate>> estimate) {
        String title = StringUtils.capitalize(measure.heading()) + scope;
        boolean overTime =
                pairings.stream().mapToLong(PairingSummary::horizon).distinct().count() > 1;
        Chart chart = overTime
                ? new Chart(title).x("horizon T", Chart.Scale.LOG)
                : new Chart(title).x("", learners).sideways();
        DoubleUnaryOperator shown =
                value -> measure.unit().shown(summary.description().money(), value);
        LearnerColours colours = new LearnerColours(learners);
        for (int i = 0; i < learners.size(); i++) {
            List<Chart.Point> points = new ArrayList<>();
            for (PairingSummary pairing : pairings) {
                if (pairing.learner().equals(learners.get(i))) {
                    double x = overTime ? (double) pairing.horizon() : i;
                    estimate.apply(pairing.market())
                            .ifPresent(value -> points.add(new Chart.Point(
                                    x,
                                    shown.applyAsDouble(value.mean()),
                                    shown.applyAsDouble(value.low()),
                                    shown.applyAsDouble(value.high()),
                                    pairing.isApproximate())));
                }
            }
            chart.add(
                    learners.get(i),
                    colours.of(learners.get(i)),
                    overTime ? Chart.Style.LINE : Chart.Style.POINTS,
                    thinned(points));
        }
        boolean hasRent = summary.someoneAdapts()
                && pairings.stream()
                        .noneMatch(pairing ->
                                summary.principal(pairing.principal()).isLog());
        if (!hasRent && measure.equals(Measure.UTILITY)) {
            addBestFixed(chart, type, pairings, overTime);
        }
        measure.benchmark()
                .filter(value -> hasRent)
                .ifPresent(value -> chart.markY(
                        value.symbol(),
                        shown.applyAsDouble(value.of(summary.description().benchmark(), type))));
        return chart.y("", Chart.Scale.of(measure.unit()));
    }

    private void addBestFixed(Chart chart, AgentType type, List<PairingSummary> pairings, boolean overTime) {
        Money money = summary.description().money();
        List<Chart.Point> points = pairings.stream()
                .flatMap(pairing -> pairing.cells().stream())
                .map(CellSummary::cell)
                .filter(cell -> cell.type().equals(type))
                .flatMap(cell -> summary.bestFixed(cell).stream()
                        .map(best -> new Chart.Point((double) cell.horizon(), money.fromMicros(best.utility()))))
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        if (overTime) {
            chart.add("best fixed", Chart.GREY, Chart.Style.DASHED, thinned(points));
        } else {
            points.forEach(point -> chart.markY("best fixed", point.y()));
        }
    }

    /** In order of x, and evenly thinned from the last one back. */
    private static List<Chart.Point> thinned(List<Chart.Point> points) {
        points.sort(Comparator.comparingDouble(Chart.Point::x));
        int every = 1 + points.size() / MOST_POINTS;
        return IntStream.range(0, points.size())
                .filter(i -> (points.size() - 1 - i) % every == 0)
                .mapToObj(points::get)
                .toList();
    }
}
