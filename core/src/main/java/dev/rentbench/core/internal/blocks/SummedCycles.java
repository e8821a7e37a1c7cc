package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Tallies;
import java.util.function.IntUnaryOperator;

/**
 * Plays the periods in which the learner is sure to decide nothing. Unlike a leap it draws every period's outcome, in
 * order, so the match is the same to the byte; it only adds them up before the learner hears of them.
 */
final class SummedCycles implements BlockPlayer {
    /** After each attempt that finds no block it steps twice as long before the next, up to so many periods. */
    private static final int LONGEST_PAUSE = 256;

    /** A block costs about this many stepped periods to start, and one more for each action. */
    private static final int START_COST = 12;

    /** Between two reports of progress. */
    private static final int MOST_PERIODS = 1 << 20;

    private final MatchState match;
    private final CycleLearner learner;
    private final CycleDraws draws;
    private final int leastPeriods;
    private final IntUnaryOperator actionAt;

    private int pause = 1;

    SummedCycles(MatchState match, CycleLearner learner, Menu menu) {
        this.match = match;
        this.learner = learner;
        draws = new CycleDraws(menu, match);
        leastPeriods = match.takesEveryBlock() ? 1 : START_COST + menu.actions();
        actionAt = learner::actionAt;
    }

    @Override
    public int playBlock(long limit, int watchedAction, Tallies block) {
        int length = Cycles.length(learner, match);
        long most = Math.min(
                Math.min(limit, Math.min(learner.quietUntil(), learner.plannedUntil()) - match.played()),
                match.untilCheckpoint());

        if (most < Math.max(length, leastPeriods) || !Cycles.startBlock(learner, match, watchedAction)) {
            return Game.NO_ACTION;
        }
        long cycles = Math.min(most, MOST_PERIODS) / length;
        draws.add(actionAt, length, cycles, block);
        int lastAction = learner.actionAt(length - 1);
        learner.observeBlock(match.played() + cycles * length, block);
        return lastAction;
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        int unfinished = learner.periodsToCycleStart();
        if (blockPeriods > 0) {
            pause = 1;
        } else if (unfinished > 0) {
            return unfinished;
        } else {
            pause = Math.min(2 * pause, Math.max(1, LONGEST_PAUSE / learner.cycleLength()));
        }
        return (long) pause * learner.cycleLength();
    }
}
