package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** Plays periods one at a time, with a call to each side in each. */
public interface PeriodLoop extends Driver {
    /** The most periods between two reports of progress. */
    int CHUNK = 1 << 14;

    /** Plays the next {@code periods}, at least one, which must not pass the horizon. */
    void playChunk(Table table, int periods);

    @Override
    default void play(Table table, long periods, LongConsumer progress) {
        long end = table.played() + Math.min(periods, table.remaining());
        while (table.played() < end) {
            playChunk(table, (int) Math.min(Math.min(end - table.played(), table.untilCheckpoint()), CHUNK));
            progress.accept(table.played());
        }
    }
}
