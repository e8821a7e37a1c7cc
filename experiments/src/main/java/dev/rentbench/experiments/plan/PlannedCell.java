package dev.rentbench.experiments.plan;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.results.Cell;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A cell, ready to play.
 *
 * @param engine the one that serves it
 * @param seedKey what the match is, as far as its randomness goes
 */
public record PlannedCell(Cell cell, Match match, Engine engine, Supplier<String> seedKey) {
    /** The seeds of its replications, which count from 1. */
    public IntFunction<Seed> seeds() {
        String key = seedKey.get();
        return replication -> Seeds.of(key, replication);
    }

    /** Whether its time goes with its leaps, and so says little about its periods. */
    public boolean leaps() {
        return engine == Engine.LEAP || engine == Engine.TAU_LEAP;
    }

    /** Cells of one pairing cost about the same per period. */
    public List<String> pairing() {
        return List.of(cell.learner(), cell.principal());
    }
}
