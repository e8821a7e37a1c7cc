package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.play.Table;
import java.util.function.IntUnaryOperator;

/**
 * Plays the periods in which the learner is sure to decide nothing. Unlike a leap it draws every period's outcome, in
 * order, so the match is the same to the byte; it only adds them up before the learner hears of them.
 */
final class QuietRun implements Stride {
    private static final int LONGEST_PAUSE = 256;

    /** Between two reports of progress. */
    private static final int MOST_PERIODS = 1 << 20;

    private final Table table;
    private final CycleLearner learner;
    private final Draws draws;
    private final int leastPeriods;
    private final IntUnaryOperator actionAt;

    private int pause = 1;

    QuietRun(Table table, CycleLearner learner, Menu menu, boolean eager) {
        this.table = table;
        this.learner = learner;
        draws = new Draws(menu, table.random());
        leastPeriods = eager ? 1 : 12 + menu.actions();
        actionAt = learner::actionAt;
    }

    @Override
    public int take(long limit, int watchedAction, Tallies block) {
        int length = learner.cycleLength();
        long most = Math.min(Math.min(limit, learner.quietUntil() - table.played()), table.untilCheckpoint());

        if (most < Math.max(length, leastPeriods) || !learner.startsBlock(table.lastAction(), watchedAction)) {
            return Table.NO_ACTION;
        }
        draws.add(actionAt, length, Math.min(most, MOST_PERIODS) / length, block);
        learner.observeBlock(block);
        return learner.actionAt(length - 1);
    }

    @Override
    public long periodsToStep(long periodsCovered) {
        int unfinished = learner.periodsToCycleStart();
        if (periodsCovered > 0) {
            pause = 1;
        } else if (unfinished > 0) {
            return unfinished;
        } else {
            pause = Math.min(2 * pause, Math.max(1, LONGEST_PAUSE / learner.cycleLength()));
        }
        return (long) pause * learner.cycleLength();
    }
}
