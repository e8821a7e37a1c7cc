package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Story;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The part of a running match that a {@link BlockPlayer} may read. The methods give current values, which the engine
 * updates after each block and each run of single periods.
 *
 * @since release 2
 */
public interface MatchView {
    /** Returns the number of periods played so far. It does not include a block that is still being played. */
    long played();

    /** Returns the action of the latest period, or {@link Game#NO_ACTION} before the first period. */
    int lastAction();

    /** Returns the random generator from which the match's outcomes must be drawn. */
    XoRoShiRo128PlusPlus random();

    /**
     * Writes the next {@code count} values of {@link #random} to the start of the array. This is faster than drawing
     * them one by one.
     */
    void fillWithRandomBits(long[] bits, int count);

    /**
     * Returns the number of periods until the next checkpoint, at which the engine records the running totals for the
     * match's history ({@link Story}). If a block of periods played at once runs past a checkpoint, the history has no
     * entry for that period.
     */
    long untilCheckpoint();

    /**
     * Returns whether the engine is recording the running totals at intervals, as the match's history. A {@link
     * BlockPlayer} must give the same match result whether or not it is.
     */
    boolean keepsStory();

    /**
     * Returns whether a {@link BlockPlayer} should play periods together as a block wherever that is correct, even if
     * single periods would be faster. Tests set this so that short matches exercise the code for blocks.
     */
    boolean takesEveryBlock();
}
