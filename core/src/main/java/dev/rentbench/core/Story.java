package dev.rentbench.core;

import java.util.List;
import java.util.Map;

/**
 * The history of one match, for showing how it developed over time.
 *
 * @param checkpoints the running totals at periods that are evenly spaced on a logarithmic scale; the last is the end
 *     of the match
 * @param eliminations for each action that the learner dropped, the period after which it dropped that action
 * @since release 1
 */
public record Story(List<Checkpoint> checkpoints, Map<Integer, Long> eliminations) {
    /**
     * The running totals from the start of the match to the end of one period.
     *
     * @param won the number of wins
     * @param paid the total payment, in micros
     * @param plays the number of plays of each action
     * @param offers each action's expected payment in that one period, in micros; empty if the principal replays a
     *     price log
     */
    public record Checkpoint(long period, long won, long paid, List<Long> plays, List<Long> offers) {}
}
