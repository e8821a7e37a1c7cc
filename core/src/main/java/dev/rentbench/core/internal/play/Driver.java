package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** Moves a match on. */
public interface Driver {
    /** Plays the next {@code periods}, or to the horizon, and tells {@code progress} the periods played so far. */
    void play(Table table, long periods, LongConsumer progress);
}
