package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The results of one learner against one principal at one horizon, with a cell for each type that has results. */
public record PairingSummary(
        String learner, String principal, long horizon, List<CellSummary> cells, MarketSummary market) {
    public boolean isApproximate() {
        return cells.stream().anyMatch(summary -> summary.cell().isApproximate());
    }

    /** Groups the cells that differ only in their type, keeping the order in which the groups first appear. */
    static List<PairingSummary> of(RunDescription run, List<CellSummary> summaries) {
        Map<List<Object>, List<CellSummary>> groups = new LinkedHashMap<>();
        for (CellSummary summary : summaries) {
            Cell cell = summary.cell();
            groups.computeIfAbsent(List.of(cell.learner(), cell.principal(), cell.horizon()), key -> new ArrayList<>())
                    .add(summary);
        }
        StaticBenchmark benchmark = run.benchmark();
        List<PairingSummary> pairings = new ArrayList<>();
        for (List<CellSummary> group : groups.values()) {
            Cell cell = group.get(0).cell();
            List<TypeSummary> byType = group.stream().map(CellSummary::means).toList();
            boolean hasEveryType = group.size() == run.types().size();
            MarketSummary market = new MarketSummary(byType, hasEveryType, benchmark);
            pairings.add(new PairingSummary(cell.learner(), cell.principal(), cell.horizon(), group, market));
        }
        return List.copyOf(pairings);
    }
}
