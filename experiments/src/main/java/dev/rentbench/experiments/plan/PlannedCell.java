package dev.rentbench.experiments.plan;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.results.Cell;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A cell (a group of matches that differ only in their seed) with everything that is needed to play it.
 *
 * @param engine the engine that will play the cell, which may differ from the engine that was asked for
 * @param seedKey supplies the text from which the seeds of the cell's matches are derived
 */
public record PlannedCell(Cell cell, Match match, Engine engine, Supplier<String> seedKey) {
    /** Returns a function from a replication's number, counted from 1, to its seed. */
    public IntFunction<Seed> seeds() {
        String key = seedKey.get();
        return replication -> Seeds.of(key, replication);
    }

    /**
     * Returns whether the engine simulates whole blocks of auctions in one step. The running time of such a match
     * depends on its number of blocks, and cannot be predicted from its number of auctions.
     */
    public boolean leaps() {
        return engine == Engine.LEAP || engine == Engine.TAU_LEAP;
    }

    /**
     * Returns the labels of the learner and the principal (the seller). Time estimates group matches by this key,
     * because matches that share it take about the same time per auction.
     */
    public List<String> pairing() {
        return List.of(cell.learner(), cell.principal());
    }
}
