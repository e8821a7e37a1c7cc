package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The results of one learner against one seller at one match length. {@code cells} has an element for each of the
 * buyer's possible values of a win that has results.
 */
public record PairingSummary(
        String learner, String principal, long horizon, List<CellSummary> cells, MarketSummary market) {
    public boolean isApproximate() {
        return cells.stream().anyMatch(summary -> summary.cell().isApproximate());
    }

    /** Returns the principal's label without any ending that only repeats the learner and the horizon. */
    public String shortPrincipal() {
        return cells.get(0).cell().shortPrincipal();
    }

    /**
     * Groups the summaries that share a learner, seller and match length, and so differ only in the buyer's value of a
     * win. The groups are in the order in which they first appear.
     */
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
