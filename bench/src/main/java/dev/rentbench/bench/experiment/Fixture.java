package dev.rentbench.bench.experiment;

import dev.rentbench.bench.input.Digests;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.reports.results.Cell;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A cell, ready to play.
 *
 * @param engine the one that serves it
 * @param seedKey what the match is, as far as its randomness goes
 */
public record Fixture(Cell cell, Match match, Engine engine, Supplier<String> seedKey) {
    /** The seeds of its replications, which count from 1. */
    public IntFunction<Seed> seeds() {
        String key = seedKey.get();
        return replication -> seed(key, replication);
    }

    /** A seed depends on what a match is, and not on its label, its place in a list or the other types. */
    public static String pairingKey(
            Catalog.Entry<LearnerFactory> learner, Catalog.Entry<PrincipalFactory> principal, int actions, long seed) {
        return Digests.of(learner.identity() + "\n" + principal.identity() + "\n" + actions + "\n" + seed);
    }

    public static String seedKey(String pairingKey, long type, long horizon) {
        return pairingKey + " " + type + " " + horizon;
    }

    public static Seed seed(String seedKey, int replication) {
        return Seed.of(seedKey + " " + replication);
    }

    /** Cells of one pairing cost about the same per period. */
    public List<String> pairing() {
        return List.of(cell.learner(), cell.principal());
    }
}
