package dev.rentbench.core.spi;

import dev.rentbench.core.Game;

/**
 * Plays blocks for one learner, in one match and under one menu. A block is a run of consecutive periods that is played
 * in one call. The engine calls {@link #playBlock}, then plays as many single periods as {@link #periodsToStep} asks
 * for, and repeats.
 *
 * @since release 2
 */
public interface BlockPlayer {
    /**
     * Tries to play the next periods all at once, as one block. If it does, it must update the learner as if the
     * learner had played those periods, and add their totals to {@code block}. The engine then tells the principal (the
     * seller) what was played.
     *
     * @param limit the most periods that the block may have
     * @param watchedAction an action that must not be played in two consecutive periods, counting the period before the
     *     block (see {@link MatchView#lastAction}), because the principal may react to that; {@link Game#NO_ACTION} if
     *     there is none
     * @param block receives each action's plays, wins and payments; it is empty on entry
     * @return the action of the block's last period; or {@link Game#NO_ACTION}, with {@code block} left empty, if no
     *     block would be both correct and faster than single periods
     */
    int playBlock(long limit, int watchedAction, Tallies block);

    /**
     * Returns how many single periods the engine should play before it calls {@link #playBlock} again. Return 0 to try
     * again at once. If the last attempt played no block, the engine plays at least one period anyway.
     *
     * @param blockPeriods the number of periods in the block just played; 0 if none was played
     */
    long periodsToStep(long blockPeriods);
}
