package dev.rentbench.core.engine;

import dev.rentbench.core.Story;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.HasTextbookTwin;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A match that the caller plays in parts, with any engine for each part. Tests and benchmarks use it to examine one
 * phase of a long match.
 *
 * @since release 2
 */
public final class RunningMatch {
    private final MatchState state;
    private @Nullable Engine engine;
    private @Nullable Driver driver;

    public RunningMatch(Match match, Seed seed) {
        state = Engine.STEP.start(match, seed);
    }

    /**
     * Starts a match in which the engines play many periods at once, as a block, wherever that is correct, even if the
     * block is too short to save time. This lets a short test match exercise the code for blocks.
     */
    public static RunningMatch takingEveryBlock(Match match, Seed seed) {
        RunningMatch running = new RunningMatch(match, seed);
        running.state.takeEveryBlock();
        return running;
    }

    /**
     * Plays this many more periods with the given engine, stopping early at the end of the match. {@link
     * Engine#TEXTBOOK} permanently replaces a learner that implements {@link HasTextbookTwin} with its unoptimised
     * form. {@link Engine#LANES}, which is for playing several matches at once, plays this one as {@link Engine#STEP}
     * does.
     */
    public void play(Engine next, long periods) {
        play(next, periods, played -> {});
    }

    /**
     * As {@link #play(Engine, long)}, and from time to time passes the number of periods played so far to {@code
     * progress}.
     */
    public void play(Engine next, long periods, LongConsumer progress) {
        if (driver == null || next != engine) {
            if (next == Engine.TEXTBOOK) {
                state.switchToTextbook();
            }
            engine = next;
            driver = next.serving(state, 1, Engine.DEFAULT_TOLERANCE).driver(state, Engine.DEFAULT_TOLERANCE);
        }
        driver.play(state, periods, progress);
    }

    /** Returns the number of periods played so far. */
    public long played() {
        return state.played();
    }

    /** Returns the match's totals so far, with each action's expected payment in the latest period. */
    public Story.Checkpoint checkpoint() {
        return state.checkpoint();
    }

    /** Returns the computing work done so far, where playing one period singly is 1 (see {@link Observer#work}). */
    public long work() {
        return state.work();
    }

    /** Plays all the remaining periods with the given engine, and returns the result of the whole match. */
    public MatchResult finish(Engine last) {
        play(last, state.remaining());
        return Engine.resultOf(state);
    }
}
