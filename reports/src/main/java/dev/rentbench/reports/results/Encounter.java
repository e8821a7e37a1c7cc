package dev.rentbench.reports.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One learner against one principal at one horizon, over all the types that have results. */
public record Encounter(
        String learner, String principal, long horizon, List<CellSummary> byType, boolean hasEveryType) {
    public static List<Encounter> of(Study study, List<CellSummary> summaries) {
        Map<List<Object>, List<CellSummary>> groups = summaries.stream()
                .collect(Collectors.groupingBy(
                        summary -> List.of(
                                summary.cell().learner(),
                                summary.cell().principal(),
                                summary.cell().horizon()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return groups.values().stream()
                .map(group -> {
                    Cell cell = group.get(0).cell();
                    return new Encounter(
                            cell.learner(),
                            cell.principal(),
                            cell.horizon(),
                            group,
                            group.size() == study.types().size());
                })
                .toList();
    }

    /** Revenue weighted by the prior; NaN while a type is missing. */
    public Estimate revenue() {
        Estimate total = new Estimate(hasEveryType ? 0 : Double.NaN, 0);
        for (CellSummary summary : byType) {
            total = total.plus(summary.cell().type().probability(), summary.revenue());
        }
        return total;
    }

    /** The least u(θ)/u*(θ) over the types with u* above 0; NaN if there are none. */
    public double rentKept(StaticBenchmark benchmark) {
        return byType.stream()
                .filter(summary -> benchmark.utility(summary.cell().type().micros()) > 0)
                .mapToDouble(summary -> summary.utility().mean()
                        / (double) benchmark.utility(summary.cell().type().micros()))
                .min()
                .orElse(Double.NaN);
    }
}
