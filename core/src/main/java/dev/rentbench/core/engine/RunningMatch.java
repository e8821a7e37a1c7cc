package dev.rentbench.core.engine;

import dev.rentbench.core.Story;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.HasTextbookTwin;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A match that is played a stretch at a time, each by any engine. It serves tests and benchmarks of one phase. */
public final class RunningMatch {
    private final MatchState state;
    private @Nullable Engine engine;
    private @Nullable Driver driver;

    public RunningMatch(Match match, Seed seed) {
        state = Engine.STEP.start(match, seed);
    }

    /** A match in which the engines play every safe block, however short, so that small tests reach that code. */
    public static RunningMatch takingEveryBlock(Match match, Seed seed) {
        RunningMatch running = new RunningMatch(match, seed);
        running.state.takeEveryBlock();
        return running;
    }

    /**
     * Plays the next periods, or to the horizon. {@link Engine#TEXTBOOK} hands the match for good to the learner's
     * textbook twin, if it {@link HasTextbookTwin}. {@link Engine#LANES} steps, since there is only one match.
     */
    public void play(Engine next, long periods) {
        play(next, periods, played -> {});
    }

    /** The same, telling {@code progress} now and then how many periods have been played. */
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

    /** Periods played so far. */
    public long played() {
        return state.played();
    }

    /** The totals so far, and the latest period's prices. */
    public Story.Checkpoint checkpoint() {
        return state.checkpoint();
    }

    /** The work so far, as {@link Observer#work} counts it. */
    public long work() {
        return state.work();
    }

    /** Plays to the horizon. */
    public MatchResult finish(Engine last) {
        play(last, state.remaining());
        return Engine.resultOf(state);
    }
}
