package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Learner;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.play.PeriodLoop;
import dev.rentbench.core.internal.play.StepLoops;
import dev.rentbench.core.internal.play.Table;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Plays a match by leaping wherever that is safe and cheaper than stepping, and by stepping elsewhere. */
public final class LeapEngine {
    /** A menu that holds for fewer periods than this, per action, is not worth preparing a leap for. */
    private static final int LEAST_STRETCH_PER_ACTION = 256;

    private final Table table;
    private final SteadyPrincipal principal;
    private final boolean eager;
    private final Tallies block;
    private @Nullable Menu preparedMenu;
    private @Nullable Leap prepared;
    private long leapt;

    /**
     * Takes a table that this engine {@link #serves}.
     *
     * @param eager whether to take every safe leap, however short, so that small tests reach all of the code
     */
    public LeapEngine(Table table, boolean eager) {
        this.table = table;
        this.principal = (SteadyPrincipal) table.principal();
        this.eager = eager;
        this.block = new Tallies(table.game().actions());
    }

    public static boolean serves(Learner learner, Principal principal) {
        return principal instanceof SteadyPrincipal
                && (learner instanceof CycleLearner || learner instanceof IndexLearner);
    }

    /** Plays the next {@code periods}, or to the horizon, and returns how many periods have been leapt in all. */
    public long play(long periods, LongConsumer progress) {
        PeriodLoop loop = StepLoops.forPairing(table);
        long end = table.played() + Math.min(periods, table.remaining());
        while (table.played() < end) {
            long period = table.played() + 1;
            Menu menu = principal.mechanism(period);
            table.offer(menu, period);
            long stretch = Math.min(principal.steadyUntil(period), end) - table.played();
            long steps = stretch;
            if (eager || stretch >= (long) LEAST_STRETCH_PER_ACTION * menu.actions()) {
                Leap leap = leapFor(menu);
                block.clear();
                int lastAction = leap.leap(stretch, principal.watchedAction(period), block);
                long covered = lastAction == Table.NO_ACTION ? 0 : commit(lastAction);
                steps = Math.min(stretch - covered, leap.periodsToStep(covered));
                progress.accept(table.played());
            }
            loop.play(table, steps, progress);
        }
        return leapt;
    }

    private Leap leapFor(Menu menu) {
        if (prepared == null || menu != preparedMenu) {
            preparedMenu = menu;
            prepared = table.learner() instanceof CycleLearner learner
                    ? new CycleLeap(table, learner, menu, eager)
                    : new LevelLeap(table, (IndexLearner) table.learner(), menu, eager);
        }
        return prepared;
    }

    private long commit(int lastAction) {
        long[] plays = new long[block.actions()];
        long periods = 0;
        for (int action = 0; action < plays.length; action++) {
            plays[action] = block.plays(action);
            periods += plays[action];
            table.ledger().record(action, plays[action], block.won(action), block.paid(action));
        }
        table.advance(periods, lastAction);
        principal.observeBlock(table.played(), plays, lastAction);
        leapt += periods;
        return periods;
    }
}
