package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How an audit is to be done.
 *
 * @param effort how much work to do, as a multiple of the default
 * @param budgetSeconds the time after which the audit cuts its work short
 * @param replications the matches for each type behind each reported figure; if empty, the effort decides
 * @param seed the seed of those matches. The search has its own seeds, which never change
 * @param threads the most threads that may work at once, which has no effect on the figures
 */
public record AuditSettings(
        double effort, Optional<Double> budgetSeconds, OptionalInt replications, long seed, int threads) {
    /** Returns the default settings with this effort and budget. */
    public static AuditSettings of(double effort, Optional<Double> budgetSeconds) {
        return new AuditSettings(
                effort,
                budgetSeconds,
                OptionalInt.empty(),
                AuditedGame.FINAL_SEED,
                Runtime.getRuntime().availableProcessors());
    }
}
