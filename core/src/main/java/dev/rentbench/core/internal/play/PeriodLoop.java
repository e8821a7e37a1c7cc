package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** Plays periods one at a time, with a call to each side in each. */
public interface PeriodLoop extends Driver {
    /** The most periods between two reports of progress. */
    int CHUNK = 1 << 14;

    /** Plays the next {@code periods}, at least one, which must not pass the horizon. */
    void playChunk(MatchState match, int periods);

    @Override
    default void play(MatchState match, long periods, LongConsumer progress) {
        long end = match.played() + Math.min(periods, match.remaining());
        while (match.played() < end) {
            playChunk(match, (int) Math.min(Math.min(end - match.played(), match.untilCheckpoint()), CHUNK));
            progress.accept(match.played());
        }
    }
}
