package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Menu;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.PeriodLoop;
import dev.rentbench.core.internal.play.StepLoops;
import dev.rentbench.core.internal.play.Table;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Plays one match in {@link Stride}s wherever they are safe and worth their cost, and hands on the periods between. */
public final class Strider implements Driver {
    /** A menu that holds for fewer periods than this, per action, is not worth preparing a stride for. */
    private static final int LEAST_STRETCH_PER_ACTION = 64;

    private final Function<Menu, Stride> strides;
    private final Driver between;
    private final int leastStretch;
    private final Tallies block;
    private final long[] plays;
    private @Nullable Menu preparedMenu;
    private @Nullable Stride prepared;
    private long covered;

    private Strider(Table table, Function<Menu, Stride> strides, Driver between, boolean eager) {
        this.strides = strides;
        this.between = between;
        int actions = table.game().actions();
        leastStretch = eager ? 1 : LEAST_STRETCH_PER_ACTION * actions;
        block = new Tallies(actions);
        plays = new long[actions];
    }

    /**
     * The step engine for this match.
     *
     * @param eager whether to take every safe stride, however short, so that small tests reach all of the code
     */
    public static Driver stepping(Table table, boolean eager) {
        PeriodLoop loop = StepLoops.forPairing(table);
        if (!canLeap(table)) {
            return loop;
        }
        Function<Menu, Stride> runs = menu -> table.learner() instanceof CycleLearner learner
                ? new QuietRun(table, learner, menu, eager)
                : new LeaderRuns(table, (IndexLearner) table.learner(), menu);
        return new Strider(table, runs, loop, eager);
    }

    /** The leap engine, for a match that it {@link #canLeap}. */
    public static Strider leaping(Table table, boolean eager) {
        Function<Menu, Stride> leaps = menu -> table.learner() instanceof CycleLearner learner
                ? new CycleLeap(table, learner, menu, eager)
                : new LevelLeap(table, (IndexLearner) table.learner(), menu, eager);
        return new Strider(table, leaps, stepping(table, eager), eager);
    }

    public static boolean canLeap(Table table) {
        return table.principal() instanceof SteadyPrincipal
                && (table.learner() instanceof CycleLearner || table.learner() instanceof IndexLearner);
    }

    /** The periods played in strides so far. */
    public long covered() {
        return covered;
    }

    @Override
    public void play(Table table, long periods, LongConsumer progress) {
        SteadyPrincipal principal = (SteadyPrincipal) table.principal();
        long end = table.played() + Math.min(periods, table.remaining());
        while (table.played() < end) {
            long period = table.played() + 1;
            Menu menu = principal.mechanism(period);
            table.offer(menu, period);
            long stretch = Math.min(principal.steadyUntil(period), end) - table.played();
            if (menu != preparedMenu && stretch >= leastStretch) {
                prepared = strides.apply(menu);
                preparedMenu = menu;
            }
            long steps = stretch;
            if (prepared != null && menu == preparedMenu) {
                int lastAction = prepared.take(stretch, principal.watchedAction(period), block);
                long taken = lastAction == Table.NO_ACTION ? 0 : commit(table, lastAction);
                steps = Math.min(stretch - taken, prepared.periodsToStep(taken));
                progress.accept(table.played());
            }
            between.play(table, steps, progress);
        }
    }

    private long commit(Table table, int lastAction) {
        long periods = 0;
        for (int action = 0; action < plays.length; action++) {
            plays[action] = block.plays(action);
            periods += plays[action];
            table.ledger().record(action, plays[action], block.won(action), block.paid(action));
        }
        block.clear();
        table.advance(periods, lastAction);
        ((SteadyPrincipal) table.principal()).observeBlock(table.played(), plays, lastAction);
        covered += periods;
        return periods;
    }
}
