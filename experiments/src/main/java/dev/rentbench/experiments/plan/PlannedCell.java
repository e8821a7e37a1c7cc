package dev.rentbench.experiments.plan;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.results.Cell;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A cell with everything that is needed to play its matches.
 *
 * @param engine the engine that will play the cell, which may differ from the engine that was asked for
 * @param seedKey supplies the text from which the seeds of the cell's replications are derived
 */
public record PlannedCell(Cell cell, Match match, Engine engine, Supplier<String> seedKey) {
    /** Returns a function from a replication's number, counted from 1, to its seed. */
    public IntFunction<Seed> seeds() {
        String key = seedKey.get();
        return replication -> Seeds.of(key, replication);
    }

    /**
     * Returns whether the cell's engine skips periods. The time of such a match depends on its number of leaps, and
     * cannot be predicted from its number of periods.
     */
    public boolean leaps() {
        return engine == Engine.LEAP || engine == Engine.TAU_LEAP;
    }

    /**
     * Returns the learner's and the principal's labels. Time estimates group cells by this key, because cells that
     * share it cost about the same per period.
     */
    public List<String> pairing() {
        return List.of(cell.learner(), cell.principal());
    }
}
