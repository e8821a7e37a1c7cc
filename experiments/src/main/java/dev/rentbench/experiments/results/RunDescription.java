package dev.rentbench.experiments.results;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.List;
import java.util.Map;

/**
 * Describes what a run plays, without its results. The store keeps the description and reports show it. The cells are
 * in the order of the output files.
 */
public record RunDescription(
        Origin origin,
        Money money,
        List<AgentType> types,
        int actions,
        int replications,
        List<Cell> cells,
        Map<BestFixed.Key, BestFixed> bestFixed,
        Entrants entrants) {
    /**
     * Records where a run's results came from, so that the run can be repeated.
     *
     * @param experiment the experiment as YAML, after flags have replaced its keys
     * @param inputs a line for each file that was read, with the file's SHA-256
     * @param engine the name of the engine that the user asked for
     * @param tolerance the tolerance with which any tau-leapt cells were played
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
