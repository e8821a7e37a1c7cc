package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Charts an audit's measures: against the horizon, or side by side if the audit has only one horizon. */
record AuditCharts(AuditResult audit) {
    /** The utility chart shows at most this many types, because the palette has only this many colours. */
    private static final int MOST_TYPES = 8;

    /** A measure as one series of a chart. */
    private record Series(String name, int colour, AuditMeasure measure) {
        boolean isProved() {
            return measure.source() == AuditMeasure.Source.PROOF;
        }
    }

    private static final List<Series> RENT = List.of(
            new Series("proved: at least", Chart.BLUE, AuditMeasure.RENT_FLOOR),
            new Series("best attack: at most", Chart.ORANGE, AuditMeasure.RENT_KEPT),
            new Series("near best: at most", Chart.GREY, AuditMeasure.RENT_NEAR_BEST),
            new Series("if told: at most", Chart.PINK, AuditMeasure.RENT_IF_TOLD));

    private static final List<Series> REVENUE = List.of(
            new Series("proved: at most", Chart.BLUE, AuditMeasure.CEILING),
            new Series("best attack: at least", Chart.ORANGE, AuditMeasure.REVENUE),
            new Series("if told: at least", Chart.PINK, AuditMeasure.REVENUE_IF_TOLD));

    List<Chart> all() {
        List<Chart> charts = new ArrayList<>();
        if (hasValue(AuditMeasure.RENT_KEPT)) {
            Chart rent = compare("Share of rent kept", RENT).markY("all", 1);
            audit.protection().ifPresent(found -> rent.markY(Figures.percent(found.keep()), found.keep()));
            charts.add(rent);
        }
        charts.add(compare("Revenue", REVENUE)
                .markY("Rev*", money().fromMicros(audit.benchmark().revenue())));
        if (hasSeveralHorizons()) {
            charts.add(utility());
            charts.add(chart("Worst stationary regret", AuditMeasure.WORST_REGRET)
                    .add("regret", Chart.ORANGE, Chart.Style.LINE, points(AuditMeasure.WORST_REGRET)));
        }
        return charts;
    }

    /** Returns a chart of those series that have values. At a single horizon, each series is one point in a row. */
    private Chart compare(String title, List<Series> wanted) {
        List<Series> shown =
                wanted.stream().filter(series -> hasValue(series.measure())).toList();
        Chart chart = chart(title, shown.get(0).measure());
        if (hasSeveralHorizons()) {
            shown.forEach(series -> chart.add(
                    series.name(),
                    series.colour(),
                    series.isProved() ? Chart.Style.DASHED : Chart.Style.LINE,
                    points(series.measure())));
            return chart;
        }
        for (Series series : shown) {
            Chart.Point point = points(series.measure()).get(0);
            Chart.Point inRow =
                    new Chart.Point(shown.indexOf(series), point.y(), point.low(), point.high(), point.approximate());
            chart.add(series.name(), series.colour(), Chart.Style.POINTS, List.of(inRow));
        }
        return chart.x("", shown.stream().map(Series::name).toList()).sideways();
    }

    private boolean hasSeveralHorizons() {
        return audit.all().size() > 1;
    }

    private Chart utility() {
        Chart chart = chart("Utility under the best attack", AuditMeasure.UTILITY);
        List<AgentType> types = audit.population().byRank();
        int count = Math.min(MOST_TYPES, types.size());
        List<AgentType> shownTypes = IntStream.range(0, count)
                .mapToObj(i -> types.get(i * (types.size() - 1) / Math.max(1, count - 1)))
                .toList();
        for (AgentType type : shownTypes) {
            chart.add("type " + type, shownTypes.indexOf(type), Chart.Style.LINE, points(AuditMeasure.UTILITY, type))
                    .markY("u*", money().fromMicros(audit.rent(type)));
        }
        return chart;
    }

    private boolean hasValue(AuditMeasure measure) {
        return audit.all().stream()
                .anyMatch(finding -> !Double.isNaN(measure.of(finding).mean()));
    }

    private static Chart chart(String title, AuditMeasure measure) {
        return new Chart(title).x("horizon T", Chart.Scale.LOG).y("", Chart.Scale.of(measure.unit()));
    }

    private List<Chart.Point> points(AuditMeasure measure) {
        return points(measure, audit.population().types().get(0));
    }

    private List<Chart.Point> points(AuditMeasure measure, AgentType type) {
        return audit.all().stream()
                .map(finding -> {
                    Estimate y = measure.unit().shown(money(), measure.formula().of(finding, type));
                    boolean approximate = switch (measure.source()) {
                        case PROOF -> false;
                        case TOLD -> finding.told().approximate();
                        default -> finding.best().approximate();
                    };
                    return new Chart.Point((double) finding.horizon(), y.mean(), y.low(), y.high(), approximate);
                })
                .toList();
    }

    private Money money() {
        return audit.population().money();
    }
}
