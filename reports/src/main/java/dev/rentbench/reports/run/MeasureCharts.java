package dev.rentbench.reports.run;

import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.CellSummary;
import dev.rentbench.experiments.results.Estimate;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Draws charts that compare the learners on a run's measures, such as utility and revenue. Each learner gets a line
 * against the horizon T, or a single point if there is only one horizon.
 *
 * @param learners the labels of the learners to show
 * @param types the types to show, each in charts of its own
 */
record MeasureCharts(RunSummary summary, List<String> learners, List<AgentType> types) {
    /** A longer series is thinned to at most this many points, because more markers would crowd its line. */
    private static final int MAX_POINTS = 40;

    /**
     * Returns charts of the wanted measures. A measure that is averaged over the buyer's types (its possible values of
     * a win) gets one chart, and a measure that is given by type gets one for each type.
     *
     * @param pairings the results to plot, with at most one entry for each learner and horizon
     */
    List<Chart> of(List<PairingSummary> pairings, Predicate<Measure> wanted) {
        List<Chart> weighted = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        for (Measure measure : summary.measures().stream().filter(wanted).toList()) {
            if (measure.kind() == Measure.Kind.WEIGHTED_BY_PRIOR) {
                weighted.add(chart(measure, types.get(0), pairings));
            } else if (measure.kind() == Measure.Kind.BY_TYPE) {
                types.forEach(type -> charts.add(chart(measure, type, pairings)));
            }
        }
        // If any seller adapts to the learner, the run is about the seller's revenue, so that chart comes first.
        // Otherwise the reader is a buyer, who wants to see the buyer's gain (utility) first.
        charts.addAll(summary.someoneAdapts() ? 0 : charts.size(), weighted);
        return charts;
    }

    private Chart chart(Measure measure, AgentType type, List<PairingSummary> pairings) {
        boolean byType = measure.kind() == Measure.Kind.BY_TYPE;
        String title =
                StringUtils.capitalize(measure.heading()) + (byType ? " of type " + type : ", weighted by the prior");
        boolean overTime =
                pairings.stream().mapToLong(PairingSummary::horizon).distinct().count() > 1;
        Chart chart = overTime
                ? new Chart(title).x("horizon T", Chart.Scale.LOG)
                : new Chart(title).x("", learners).sideways();
        DoubleUnaryOperator shown =
                value -> measure.unit().shown(summary.description().money(), value);
        LearnerColours colours = new LearnerColours(learners);
        for (String learner : learners) {
            List<Chart.Point> points = new ArrayList<>();
            for (PairingSummary pairing : pairings) {
                if (pairing.learner().equals(learner)) {
                    Optional<Estimate> estimate = byType
                            ? pairing.market().of(type).map(means -> means.get(measure))
                            : Optional.of(pairing.market().weighted(measure));
                    estimate.ifPresent(value -> points.add(new Chart.Point(
                            overTime ? (double) pairing.horizon() : learners.indexOf(learner),
                            shown.applyAsDouble(value.mean()),
                            shown.applyAsDouble(value.low()),
                            shown.applyAsDouble(value.high()),
                            pairing.isApproximate())));
                }
            }
            chart.add(learner, colours.of(learner), overTime ? Chart.Style.LINE : Chart.Style.POINTS, thinned(points));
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

    /**
     * Adds a dashed line to compare the learners with: what a buyer of this type (value of a win) would gain per period
     * by always playing its best single action.
     */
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

    /**
     * Sorts the points by x. If there are too many to draw, keeps every n-th point, counting back from the last so that
     * the longest horizon is always shown.
     */
    private static List<Chart.Point> thinned(List<Chart.Point> points) {
        points.sort(Comparator.comparingDouble(Chart.Point::x));
        int every = 1 + points.size() / MAX_POINTS;
        return IntStream.range(0, points.size())
                .filter(i -> (points.size() - 1 - i) % every == 0)
                .mapToObj(points::get)
                .toList();
    }
}
