package dev.rentbench.core.internal.play;

import java.util.function.LongConsumer;

/** A driver that plays one period at a time, calling both the learner and the principal in every period. */
public interface PeriodLoop extends Driver {
    /** The most periods that are played between two reports of progress. */
    int CHUNK = 1 << 14;

    /**
     * Plays exactly this many more periods. The number must be at least 1, and must not take the match past its
     * horizon.
     */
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
