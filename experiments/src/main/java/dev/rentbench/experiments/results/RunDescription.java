package dev.rentbench.experiments.results;

import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import java.util.List;
import java.util.Map;

/**
 * Describes what a run plays, without its results. The store keeps the description and reports show it. The cells
 * (groups of matches that differ only in their seed) are in the order of the output files.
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
     * @param experiment the experiment as YAML, including any values that command-line flags overrode
     * @param inputs a line for each file that was read, with the file's SHA-256
     * @param engine the name of the engine that the user asked for
     * @param tolerance the accuracy setting of the approximate engine (tau-leaping), for any matches that it played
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
