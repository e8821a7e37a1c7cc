package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** Plays periods one at a time. */
public interface PeriodLoop {
    /** The most periods between two reports of progress. */
    int CHUNK = 1 << 14;

    /** Plays the next {@code periods}, at least one, which must not pass the horizon. */
    void playChunk(Table table, int periods);

    /** Plays the next {@code periods}, or to the horizon, and tells {@code progress} the periods played so far. */
    default void play(Table table, long periods, LongConsumer progress) {
        for (long left = Math.min(periods, table.remaining()); left > 0; left -= CHUNK) {
            playChunk(table, (int) Math.min(left, CHUNK));
            progress.accept(table.played());
        }
    }
}
