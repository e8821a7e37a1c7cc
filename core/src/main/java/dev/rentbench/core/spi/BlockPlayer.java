package dev.rentbench.core.spi;

import dev.rentbench.core.Game;

/** Plays blocks of many periods for one learner, in one match and under one menu. */
public interface BlockPlayer {
    /**
     * Plays the next periods, brings the learner up to date with them, and adds their totals to {@code block}.
     *
     * @param limit the most periods that it may play
     * @param watchedAction must not be played twice running, counting {@link MatchView#lastAction}; may be {@link
     *     Game#NO_ACTION}
     * @param block arrives empty
     * @return the last action played, or {@link Game#NO_ACTION} if no block is safe and worth its cost
     */
    int playBlock(long limit, int watchedAction, Tallies block);

    /**
     * How many periods the engine should step before the next attempt; 0 to try again at once.
     *
     * @param blockPeriods the length of the block just played; 0 if there was none
     */
    long periodsToStep(long blockPeriods);
}
