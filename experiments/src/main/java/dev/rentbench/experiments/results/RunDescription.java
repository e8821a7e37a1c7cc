package dev.rentbench.experiments.results;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.List;
import java.util.Map;

/** What a run plays, as the store keeps it and reports show it. Its cells are in the order of the output files. */
public record RunDescription(
        Origin origin,
        Money money,
        List<AgentType> types,
        int actions,
        int replications,
        List<Cell> cells,
        Map<BestFixed.Key, BestFixed> bestFixed) {
    /**
     * Where the results came from.
     *
     * @param experiment its full text, flags and defaults applied
     * @param inputs a line for each file read, with its SHA-256
     * @param engine the one asked for
     * @param tolerance of the cells that are approximate, if any are
     */
    public record Origin(
            String title,
            String command,
            String experiment,
            long seed,
            List<String> inputs,
            List<String> warnings,
            String engine,
            double tolerance,
            String productVersion) {}

    public boolean hasApproximateCells() {
        return cells.stream().anyMatch(Cell::isApproximate);
    }

    public long matches() {
        return (long) cells.size() * replications;
    }

    public StaticBenchmark benchmark() {
        return StaticBenchmark.of(AgentType.market(types));
    }
}
