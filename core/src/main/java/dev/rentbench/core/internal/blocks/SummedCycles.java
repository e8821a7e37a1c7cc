package dev.rentbench.core.internal.blocks;

import dev.rentbench.core.Game;
import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Tallies;
import java.util.function.IntUnaryOperator;

/**
 * Speeds up the step engine in the periods in which a {@link CycleLearner} is sure to make no decision. Unlike a leap,
 * it draws every period's outcome in order, so the result is exactly that of single periods. It saves time by telling
 * the learner only the totals.
 */
final class SummedCycles implements BlockPlayer {
    /**
     * After each failed attempt at a block, the pause before the next attempt doubles, up to about this many periods.
     */
    private static final int LONGEST_PAUSE = 256;

    /** Starting a block takes about as long as playing this many single periods, plus one period for each action. */
    private static final int START_COST = 12;

    /** The most periods in one block. Progress is reported only between blocks, so this keeps the reports frequent. */
    private static final int MOST_PERIODS = 1 << 20;

    private final MatchState match;
    private final CycleLearner learner;
    private final CycleDraws draws;
    private final int leastPeriods;
    private final IntUnaryOperator actionAt;

    /** The number of cycles to play as single periods before the next attempt at a block. */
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
        long lastQuietPeriod = Math.min(learner.quietUntil(), learner.plannedUntil());
        long most = Math.min(Math.min(limit, lastQuietPeriod - match.played()), match.untilCheckpoint());
        if (most < Math.max(length, leastPeriods) || !Cycles.canStartBlock(learner, match, watchedAction)) {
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
