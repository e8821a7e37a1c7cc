package dev.rentbench.core.internal.lanes;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.internal.leap.SteadyPrincipal;
import dev.rentbench.core.internal.play.PeriodLoop;
import dev.rentbench.core.internal.play.Table;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Plays matches in step, a lane each. While every lane faces a steady menu of at most two outcomes an action, whole
 * periods stay in vectors. Otherwise each lane's principal and outcome are handled in scalar code between the stages.
 */
public final class Lanes {
    /** A shorter steady stretch is not worth copying the menus into vectors for. */
    private static final int LEAST_STRETCH = 16;

    /** Periods in scalar code before the menus are looked at again. */
    private static final int SCALAR_CHUNK = 256;

    private final LaneKernel kernel = Vectors.kernel();
    private final Table[] tables;
    private final Mechanism[] mechanisms;
    private final ExponentialWeights[] scalars;
    private final LaneState state;
    private final long[] plays;
    private int row = LaneState.BATCH;

    /**
     * Takes fresh tables of one game and type, a multiple of {@link Vectors#width} of them.
     *
     * @param streams for each, the learner's generator state and then the outcomes'
     */
    public Lanes(List<Table> tables, List<long[]> streams) {
        this.tables = tables.toArray(Table[]::new);
        scalars = tables.stream()
                .map(table -> ((WeightsLearner) table.learner()).weights())
                .toArray(ExponentialWeights[]::new);
        int lanes = tables.size();
        mechanisms = new Mechanism[lanes];
        state = new LaneState(lanes, scalars[0]);
        plays = new long[state.actions];
        for (int lane = 0; lane < lanes; lane++) {
            state.load(lane, scalars[lane]);
            for (int half = 0; half < 2; half++) {
                state.learnerStream[half * lanes + lane] = streams.get(lane)[half];
                state.outcomeStream[half * lanes + lane] = streams.get(lane)[2 + half];
            }
        }
    }

    /** Plays the next {@code periods}, or to the horizon, and tells {@code progress} the periods played in a lane. */
    public void play(long periods, LongConsumer progress) {
        Table first = tables[0];
        long end = first.played() + Math.min(periods, first.remaining());
        while (first.played() < end) {
            int most = (int) Math.min(Math.min(end - first.played(), first.untilCheckpoint()), PeriodLoop.CHUNK);
            long steady = steadyPeriods(first.played() + 1);
            if (steady >= LEAST_STRETCH) {
                playSteady((int) Math.min(most, steady));
            } else {
                playWithPrincipals(Math.min(most, SCALAR_CHUNK));
            }
            progress.accept(first.played());
        }
    }

    /** How long every lane's menu holds, whatever is played; 0 unless all have at most two outcomes an action. */
    private long steadyPeriods(long period) {
        long until = Long.MAX_VALUE;
        for (int lane = 0; lane < tables.length; lane++) {
            if (!(tables[lane].principal() instanceof SteadyPrincipal principal)) {
                return 0;
            }
            Menu menu = principal.mechanism(period);
            if (principal.watchedAction(period) != Table.NO_ACTION || !state.setMenu(lane, menu, tables[lane].type())) {
                return 0;
            }
            offer(lane, menu, period);
            until = Math.min(until, principal.steadyUntil(period));
        }
        return until - period + 1;
    }

    private void playSteady(int periods) {
        state.clearCounts();
        for (int i = 0; i < periods; i++) {
            playPeriod(nextRow());
        }
        for (int lane = 0; lane < tables.length; lane++) {
            Table table = tables[lane];
            long fromHere = periods;
            for (int action = 0; action < plays.length; action++) {
                long fromNext = action + 1 < plays.length ? state.playsFrom[(action + 1) * state.lanes + lane] : 0;
                plays[action] = fromHere - fromNext;
                table.ledger().record(action, plays[action], 0, 0);
                fromHere = fromNext;
            }
            long won = state.sums[lane] >>> LaneState.WIN_SHIFT;
            long losses = state.sums[lane] - (won << LaneState.WIN_SHIFT);
            table.ledger().addTotals(won, losses - (long) Money.MAX_PRICE * periods + table.type() * won);
            table.advance(periods, state.action(lane));
            ((SteadyPrincipal) table.principal()).observeBlock(table.played(), plays, table.lastAction());
        }
    }

    private void playWithPrincipals(int periods) {
        state.clearMenus();
        long played = tables[0].played();
        for (long period = played + 1; period <= played + periods; period++) {
            int current = nextRow();
            kernel.choose(state, current);
            resolveEach(period, current * state.lanes);
            playPeriod(current);
        }
        for (int lane = 0; lane < tables.length; lane++) {
            tables[lane].advance(periods, state.action(lane));
        }
    }

    private void resolveEach(long period, int firstBits) {
        long type = tables[0].type();
        for (int lane = 0; lane < tables.length; lane++) {
            Table table = tables[lane];
            Mechanism mechanism = table.principal().mechanism(period);
            offer(lane, mechanism, period);
            int action = state.action(lane);
            int outcome = mechanism.outcome(action, period, state.outcomeBits[firstBits + lane]);
            table.ledger().record(action, 1, Outcome.won(outcome), Outcome.paid(outcome));
            state.results[lane] = LaneState.result(outcome, type);
            table.principal().observe(period, action);
        }
    }

    private void offer(int lane, Mechanism mechanism, long period) {
        if (mechanism != mechanisms[lane] || period == 1) {
            tables[lane].offer(mechanism, period);
            mechanisms[lane] = mechanism;
        }
    }

    private int nextRow() {
        if (row == LaneState.BATCH) {
            kernel.draw(state.learnerStream, state.learnerBits, state.lanes);
            kernel.draw(state.outcomeStream, state.outcomeBits, state.lanes);
            row = 0;
        }
        return row++;
    }

    private void playPeriod(int bitsRow) {
        if (kernel.play(state, bitsRow)) {
            for (int lane = 0; lane < scalars.length; lane++) {
                state.finishUpdate(lane, scalars[lane]);
            }
        }
    }
}
