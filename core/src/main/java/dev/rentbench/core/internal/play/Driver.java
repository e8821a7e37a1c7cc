package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** One way of playing a match's periods. */
public interface Driver {
    /** Plays the next {@code periods}, or to the horizon, and tells {@code progress} the periods played so far. */
    void play(MatchState match, long periods, LongConsumer progress);
}
