package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.page.Chart;
import java.util.List;
import java.util.stream.IntStream;

/** Charts an audit's measures against the horizon. */
record AuditCharts(AuditResult audit) {
    /** The utility chart shows at most this many types, because the palette has only this many colours. */
    private static final int MOST_TYPES = 8;

    List<Chart> all() {
        Chart regret = chart("Worst stationary regret", AuditMeasure.WORST_REGRET)
                .add("regret", Chart.BLUE, Chart.Style.LINE, points(AuditMeasure.WORST_REGRET));
        return hasValue(AuditMeasure.RENT_KEPT)
                ? List.of(rentKept(), revenue(), utility(), regret)
                : List.of(revenue(), utility(), regret);
    }

    private Chart rentKept() {
        Chart chart = chart("Rent kept", AuditMeasure.RENT_KEPT)
                .markY("all", 1)
                .add("best attack found", Chart.ORANGE, Chart.Style.LINE, points(AuditMeasure.RENT_KEPT))
                .add("near the best", Chart.GREY, Chart.Style.LINE, points(AuditMeasure.RENT_NEAR_BEST));
        if (hasValue(AuditMeasure.RENT_FLOOR)) {
            chart.add("proven floor", Chart.BLUE, Chart.Style.DASHED, points(AuditMeasure.RENT_FLOOR));
        }
        audit.protection().ifPresent(found -> chart.markY(Figures.percent(found.keep()), found.keep()));
        return chart;
    }

    private Chart revenue() {
        Chart chart = chart("Revenue", AuditMeasure.REVENUE)
                .markY("Rev*", money().fromMicros(audit.benchmark().revenue()))
                .add("best attack found", Chart.ORANGE, Chart.Style.LINE, points(AuditMeasure.REVENUE));
        return hasValue(AuditMeasure.CEILING)
                ? chart.add("proven ceiling", Chart.BLUE, Chart.Style.DASHED, points(AuditMeasure.CEILING))
                : chart;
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
        return !Double.isNaN(measure.of(audit.all().get(0)).mean());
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
                    boolean approximate = finding.best().approximate();
                    return new Chart.Point((double) finding.horizon(), y.mean(), y.low(), y.high(), approximate);
                })
                .toList();
    }

    private Money money() {
        return audit.population().money();
    }
}
