package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.choice.Candidate;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Unit;
import dev.rentbench.reports.page.Chart;
import dev.rentbench.reports.page.LearnerColours;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Charts the trade-offs among the learners that played one horizon. Each learner is a point, with a 95% interval along
 * each axis.
 */
record ShortlistCharts(List<Candidate> candidates, LearnerColours colours, Money money) {
    List<Chart> all() {
        List<Chart> charts = new ArrayList<>();
        Candidate any = candidates.get(0);
        if (candidates.stream().anyMatch(candidate -> candidate.finding().rentFloor() > 0)) {
            charts.add(rentAgainstRegret("Proved floor on rent", "at least", AuditMeasure.RENT_FLOOR));
        }
        if (any.meanRent() > 0) {
            charts.add(rentAgainstRegret("Rent kept", "at most", AuditMeasure.RENT_KEPT));
            charts.add(rentAgainstRegret("Rent if told the type", "at most", AuditMeasure.RENT_IF_TOLD));
        } else {
            Chart chart = new Chart("Utility under attack against worst regret")
                    .x("worst regret", Chart.Scale.SIGNED_LOG)
                    .y("under attack or if told, at most", Chart.Scale.LINEAR);
            charts.add(plot(chart, this::regret, this::attacked));
        }
        Chart utility = new Chart("Utility a period")
                .x("in your market", Chart.Scale.LINEAR)
                .y("under attack or if told, at most", Chart.Scale.LINEAR)
                .markY("rent", money.fromMicros(any.meanRent()));
        charts.add(plot(utility, candidate -> Unit.MONEY_PER_PERIOD.shown(money, candidate.honest()), this::attacked));
        return charts;
    }

    private Chart rentAgainstRegret(String title, String limit, AuditMeasure measure) {
        Chart chart = new Chart(title + " against worst regret")
                .x("worst regret", Chart.Scale.SIGNED_LOG)
                .y(limit, Chart.Scale.LINEAR)
                .markY("all", 1);
        return plot(chart, this::regret, candidate -> measure.of(candidate.finding()));
    }

    private Chart plot(Chart chart, Function<Candidate, Estimate> across, Function<Candidate, Estimate> up) {
        for (Candidate candidate : candidates) {
            Estimate x = across.apply(candidate);
            Estimate y = up.apply(candidate);
            if (!Double.isNaN(x.mean()) && !Double.isNaN(y.mean())) {
                Chart.Point point = new Chart.Point(x.mean(), y.mean(), y.low(), y.high(), candidate.isApproximate());
                chart.add(
                        candidate.learner(),
                        colours.of(candidate.learner()),
                        Chart.Style.POINTS,
                        List.of(point.withXInterval(x.low(), x.high())));
            }
        }
        return chart;
    }

    private Estimate regret(Candidate candidate) {
        return Unit.MONEY_IN_TOTAL.shown(money, AuditMeasure.WORST_REGRET.of(candidate.finding()));
    }

    /** Returns the lower of the two searched utilities. A proved floor plays no part, since it is no upper limit. */
    private Estimate attacked(Candidate candidate) {
        Estimate real = candidate.attacked();
        Estimate told = candidate.told();
        return Unit.MONEY_PER_PERIOD.shown(money, told.mean() < real.mean() ? told : real);
    }
}
