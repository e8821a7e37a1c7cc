package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.internal.confidence.Intervals;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.play.PeriodLoop;
import dev.rentbench.core.internal.play.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Leaps for an index learner, however its actions interleave. By the time the highest index first falls to some
 * level, each action has been played until its own index fell to that level, whatever the others did. So the actions
 * run down their {@link Tapes} one by one, and bisection finds the level at which the periods run out.
 */
final class LevelLeap implements Stride {
    // What a leap costs, in stepped periods: for each action, and for each further outcome that one can have.
    private static final long COST_PER_ACTION = 20_000;
    private static final long COST_PER_OUTCOME = 50_000;

    private static final long COST_WORTH_SKIPPING = 5_000_000;

    private final Table table;
    private final IndexLearner learner;
    private final Menu menu;
    private final long type;
    private final Intervals intervals;
    private final Tapes tapes;
    private final long cost;

    /** A level that is too low shows soonest on the best action. */
    private final int[] bestFirst;

    private final Tallies state;
    private final Tallies trial;
    private long tapesEnd;
    private long periodsLeft;
    private int watched;
    private long watchedLeft;

    LevelLeap(Table table, IndexLearner learner, Menu menu, boolean eager) {
        this.table = table;
        this.learner = learner;
        this.menu = menu;
        type = table.type();
        intervals = new Intervals(table.game().horizon());
        tapes = new Tapes(menu, type);
        bestFirst = IntStream.range(0, menu.actions())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        action -> -menu.lottery(action).meanPayoff(type)))
                .mapToInt(Integer::intValue)
                .toArray();
        cost = eager
                ? 1
                : Arrays.stream(bestFirst)
                        .mapToLong(action -> COST_PER_ACTION
                                + COST_PER_OUTCOME * (menu.lottery(action).size() - 1))
                        .sum();
        state = new Tallies(menu.actions());
        trial = new Tallies(menu.actions());
    }

    @Override
    public int take(long limit, int watchedAction, Tallies block) {
        Tallies history = learner.tallies();
        boolean fresh = table.played() >= tapesEnd;
        if ((fresh && limit < cost) || table.played() < menu.actions()) {
            return Table.NO_ACTION;
        }
        state.copyFrom(history);
        if (table.lastAction() == watchedAction && highestBesides(Table.NO_ACTION) == watchedAction) {
            return Table.NO_ACTION;
        }
        // The tapes fix the outcomes, so pausing on them at a checkpoint changes nothing.
        long periods = table.keepsStory() && watchedAction == Table.NO_ACTION ? Math.min(limit, untilPause()) : limit;
        periodsLeft = periods;
        watched = watchedAction;
        watchedLeft = watched == Table.NO_ACTION ? limit : spacedPlays(limit);
        if (fresh) {
            tapes.renew(history, limit, table.random());
            tapesEnd = watched == Table.NO_ACTION ? table.played() + limit : 0;
        }
        int lastAction = playAll();
        for (int action = 0; action < menu.actions(); action++) {
            block.add(
                    action,
                    state.plays(action) - history.plays(action),
                    state.won(action) - history.won(action),
                    state.paid(action) - history.paid(action));
        }
        learner.observeLeap(table.played() + periods - periodsLeft, block);
        return lastAction;
    }

    @Override
    public long periodsToStep(long periodsCovered) {
        if (periodsCovered >= cost || table.played() < tapesEnd) {
            return 0;
        }
        return periodsCovered > 0 ? cost : Math.min(cost, PeriodLoop.CHUNK);
    }

    /** Each pause costs a whole leap, so where leaps are dear it skips some checkpoints. */
    private long untilPause() {
        return cost > COST_WORTH_SKIPPING ? Math.max(cost, 2 * table.played()) : table.untilCheckpoint();
    }

    private long spacedPlays(long most) {
        Lottery lottery = menu.lottery(watched);
        if (lottery.size() > 1) {
            return 1;
        }
        Spacing spacing = spacing(watched);
        boolean trailsAnother = IntStream.range(1, menu.actions())
                .anyMatch(rival ->
                        rival != watched && menu.lottery(rival).size() == 1 && spacing.alwaysTrails(spacing(rival)));
        return trailsAnother ? most : spacing.spacedPlays(most);
    }

    private Spacing spacing(int action) {
        return new Spacing(
                intervals,
                state.payoff(action, type),
                state.plays(action),
                Outcome.payoff(menu.lottery(action).outcome(0), type));
    }

    /** Alternates bisection with the leader's own run, which ends the search once one run outlasts the periods. */
    private int playAll() {
        int leader = highestBesides(Table.NO_ACTION);
        double tooLow = -Money.UNIT;
        double reached = intervals.index(state.payoff(leader, type), state.plays(leader));
        do {
            double level = (tooLow + reached) / 2;
            if (tooLow < level && level < reached) {
                if (descendTo(level)) {
                    reached = level;
                } else {
                    tooLow = level;
                }
            }
            leader = highestBesides(Table.NO_ACTION);
            runLeader(leader);
        } while (periodsLeft > 0 && watchedLeft > 0);
        return leader;
    }

    /** Plays until no index is above the level, unless that would use up the periods or the watched plays. */
    private boolean descendTo(double level) {
        Tapes.Bar bar = (payoff, plays) -> intervals.indexExceeds(payoff, plays, level);
        trial.copyFrom(state);
        long left = periodsLeft;
        for (int action : bestFirst) {
            long most = action == watched ? Math.min(left, watchedLeft) : left;
            long plays = tapes.playWhile(action, bar, most, trial);
            if (plays == most) {
                return false;
            }
            left -= plays;
        }
        if (watched != Table.NO_ACTION) {
            watchedLeft -= trial.plays(watched) - state.plays(watched);
        }
        periodsLeft = left;
        state.copyFrom(trial);
        return true;
    }

    private void runLeader(int leader) {
        int rival = highestBesides(leader);
        long most = leader == watched ? Math.min(periodsLeft, watchedLeft) : periodsLeft;
        long plays = tapes.playWhile(leader, (payoff, count) -> beats(leader, payoff, count, rival), most, state);
        periodsLeft -= plays;
        if (leader == watched) {
            watchedLeft -= plays;
        }
    }

    private int highestBesides(int excluded) {
        int best = excluded == 0 ? 1 : 0;
        for (int action = best + 1; action < menu.actions(); action++) {
            if (action != excluded && beats(action, state.payoff(action, type), state.plays(action), best)) {
                best = action;
            }
        }
        return best;
    }

    private boolean beats(int action, long payoff, long plays, int rival) {
        int order = intervals.compareIndices(payoff, plays, state.payoff(rival, type), state.plays(rival));
        return order > 0 || (order == 0 && action < rival);
    }
}
