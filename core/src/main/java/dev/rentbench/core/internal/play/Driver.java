package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** Advances a match by one particular method, such as single periods or blocks of periods. */
public interface Driver {
    /**
     * Plays this many more periods, stopping early at the horizon. From time to time it passes the number of periods
     * played so far to {@code progress}.
     */
    void play(MatchState match, long periods, LongConsumer progress);
}
