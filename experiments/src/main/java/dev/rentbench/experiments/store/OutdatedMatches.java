package dev.rentbench.experiments.store;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.experiments.results.Entrant;

/**
 * Finds the stored matches that the guard would now play differently. Up to release 2 it quit for good in some matches
 * in which it now plays on, and its play changed in no other way. A new key for its cells would discard all of their
 * matches, so the store instead records which runs had the present rule, and drops only the matches in which an earlier
 * run quit.
 */
final class OutdatedMatches {
    private static final String OUTDATED_IN_CELL = "cell = ? AND triggered_at IS NOT NULL"
            + " AND experiment NOT IN (SELECT experiment FROM runs_with_second_guard_rule)";

    private OutdatedMatches() {}

    /** Records that the matches of this run are played by the present rule. */
    static void markAsCurrent(Database database, long experiment) {
        database.execute("CREATE TABLE IF NOT EXISTS runs_with_second_guard_rule (experiment INTEGER PRIMARY KEY)");
        database.execute("INSERT INTO runs_with_second_guard_rule VALUES (?)", experiment);
    }

    /** Deletes the outdated matches of one cell, so that the run which is beginning plays them again. */
    static void delete(Database database, long cell, Entrant learner) {
        if (mayContainGuard(learner.name())) {
            database.execute(
                    "DELETE FROM stories WHERE cell IN (SELECT cell FROM matches WHERE replication = 1 AND "
                            + OUTDATED_IN_CELL + ")",
                    cell);
            database.execute("DELETE FROM matches WHERE " + OUTDATED_IN_CELL, cell);
        }
    }

    /** No other built-in learner wraps one, but a plug-in may create a guard in its own code without saying so. */
    private static boolean mayContainGuard(String learner) {
        return learner.equals(Guard.DEFINITION.name())
                || !Learners.CATALOG.names().contains(learner);
    }
}
