package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.play.Table;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Plays the periods in which the learner is sure to decide nothing. Unlike a leap it draws every period's outcome, in
 * order, so the match is the same to the byte; it only adds them up in registers before the learner hears of them.
 */
final class QuietRun implements Stride {
    private static final int LONGEST_PAUSE = 256;

    private final Table table;
    private final RepeatingLearner learner;
    private final Menu menu;
    private final int leastPeriods;
    private final int[] cycle;

    /** The {@link Sums} of each place in the cycle. */
    private final long[] totals;

    private int pause = 1;

    QuietRun(Table table, RepeatingLearner learner, Menu menu, boolean eager) {
        this.table = table;
        this.learner = learner;
        this.menu = menu;
        leastPeriods = eager ? 1 : 12 + menu.actions();
        cycle = new int[menu.actions()];
        totals = new long[cycle.length];
    }

    @Override
    public int take(long limit, int watchedAction, Tallies block) {
        int length = learner.cycleLength();
        long most = Math.min(Math.min(limit, learner.quietUntil() - table.played()), table.untilCheckpoint());
        int cycles = (int) Math.min(most / length, Sums.MOST_PLAYS);
        if (most < Math.max(length, leastPeriods) || !learner.startsBlock(table.lastAction(), watchedAction)) {
            return Table.NO_ACTION;
        }
        if (length == 1) {
            Sums.addTo(
                    block, learner.actionAt(0), cycles, Sums.draw(menu, learner.actionAt(0), cycles, table.random()));
        } else {
            drawInTurn(length, cycles, block);
        }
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

    private void drawInTurn(int length, int cycles, Tallies block) {
        int[] cycle = this.cycle;
        long[] totals = this.totals;
        for (int position = 0; position < length; position++) {
            cycle[position] = learner.actionAt(position);
            totals[position] = 0;
        }
        Menu menu = this.menu;
        XoRoShiRo128PlusPlus random = table.random();
        int position = 0;
        for (int left = cycles * length; left > 0; left--) {
            totals[position] += Sums.of(menu.outcome(cycle[position], 1, random.nextLong()));
            position = position + 1 == length ? 0 : position + 1;
        }
        for (int i = 0; i < length; i++) {
            Sums.addTo(block, cycle[i], cycles, totals[i]);
        }
    }
}
