package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The cells of a run that differ only in their type. */
public record PairingSummary(
        String learner, String principal, long horizon, List<CellSummary> cells, MarketSummary market) {
    public boolean isApproximate() {
        return cells.stream().anyMatch(summary -> summary.cell().isApproximate());
    }

    static List<PairingSummary> of(RunDescription run, List<CellSummary> summaries) {
        StaticBenchmark benchmark = run.benchmark();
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
                    List<TypeSummary> byType =
                            group.stream().map(CellSummary::means).toList();
                    return new PairingSummary(
                            cell.learner(),
                            cell.principal(),
                            cell.horizon(),
                            group,
                            new MarketSummary(
                                    byType, group.size() == run.types().size(), benchmark));
                })
                .toList();
    }
}
