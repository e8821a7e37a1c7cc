package dev.rentbench.core;

import java.util.List;
import java.util.Map;

/**
 * How one match went.
 *
 * @param checkpoints log-spaced in time; the last is the end of the match
 * @param eliminations for each action that the learner dropped, the period after which it did
 */
public record Story(List<Checkpoint> checkpoints, Map<Integer, Long> eliminations) {
    /**
     * The totals after some period. Money is in micros.
     *
     * @param offers each action's expected payment in that period; empty against a replayed log
     */
    public record Checkpoint(long period, long won, long paid, List<Long> plays, List<Long> offers) {}
}
