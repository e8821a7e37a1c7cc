package dev.rentbench.core.spi;

import dev.rentbench.core.Game;
import dev.rentbench.core.Story;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** What a {@link BlockPlayer} may know of its match. The values are live, and move on after each block. */
public interface MatchView {
    /** Periods played so far. */
    long played();

    /** The action of the latest period, or {@link Game#NO_ACTION} before the first. */
    int lastAction();

    /** The stream that outcomes are drawn from. */
    XoRoShiRo128PlusPlus random();

    /** Takes the next {@code count} values of {@link #random} into the start of the array, faster than one by one. */
    void fillWithRandomBits(long[] bits, int count);

    /** Periods to the next checkpoint of the match's {@link Story}. A block that runs past it leaves a gap there. */
    long untilCheckpoint();

    /** Whether checkpoints are being recorded. The match's result must be the same either way. */
    boolean keepsStory();

    /** Whether to play every safe block, even one that stepping would beat. Tests ask for this. */
    boolean takesEveryBlock();
}
