package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.lanes.LaneGroup;
import java.util.List;

/** Many replications of EXP3, one to a vector lane. It draws from menus of at most two outcomes an action itself. */
final class WeightLanes implements LaneGroup {
    private static final LaneKernel KERNEL = loadKernel();

    private final long type;

    /** For each lane, the scalar code that makes the rare steps which the kernel leaves undone. */
    private final ExponentialWeights[] scalars;

    private final LaneState state;
    private boolean hasMenus;
    private int periodsCounted;

    /** The current period's row in the batch of random bits. */
    private int row = LaneState.BATCH - 1;

    WeightLanes(long type, List<ExponentialWeights> weights, List<long[]> streams) {
        this.type = type;
        scalars = weights.toArray(ExponentialWeights[]::new);
        int lanes = scalars.length;
        state = new LaneState(lanes, scalars[0]);
        for (int lane = 0; lane < lanes; lane++) {
            state.load(lane, scalars[lane]);
            for (int half = 0; half < 2; half++) {
                state.learnerStream[half * lanes + lane] = streams.get(lane)[half];
                state.outcomeStream[half * lanes + lane] = streams.get(lane)[2 + half];
            }
        }
    }

    @Override
    public boolean offer(int lane, Menu menu) {
        hasMenus = true;
        return state.setMenu(lane, menu, type);
    }

    @Override
    public void playOffered(int periods) {
        state.clearCounts();
        periodsCounted = periods;
        for (int i = 0; i < periods; i++) {
            nextRow();
            endPeriod();
        }
    }

    @Override
    public long plays(int lane, int action) {
        return playsFrom(lane, action) - playsFrom(lane, action + 1);
    }

    @Override
    public long won(int lane) {
        return state.sums[lane] >>> LaneState.WIN_SHIFT;
    }

    @Override
    public long paid(int lane) {
        long losses = state.sums[lane] - (won(lane) << LaneState.WIN_SHIFT);
        return losses - (long) Money.MAX_PRICE * periodsCounted + type * won(lane);
    }

    @Override
    public void choose() {
        if (hasMenus) {
            state.clearMenus();
            hasMenus = false;
        }
        nextRow();
        KERNEL.choose(state, row);
    }

    @Override
    public int action(int lane) {
        return state.action(lane);
    }

    @Override
    public long outcomeBits(int lane) {
        return state.outcomeBits[row * state.lanes + lane];
    }

    @Override
    public void observe(int lane, int outcome) {
        state.results[lane] = LaneState.result(outcome, type);
    }

    @Override
    public void endPeriod() {
        if (KERNEL.play(state, row)) {
            for (int lane = 0; lane < scalars.length; lane++) {
                state.finishUpdate(lane, scalars[lane]);
            }
        }
    }

    /** The plays of this action or a higher one. */
    private long playsFrom(int lane, int action) {
        if (action == 0) {
            return periodsCounted;
        }
        return action < state.actions ? state.playsFrom[action * state.lanes + lane] : 0;
    }

    private void nextRow() {
        if (++row == LaneState.BATCH) {
            KERNEL.draw(state.learnerStream, state.learnerBits, state.lanes);
            KERNEL.draw(state.outcomeStream, state.outcomeBits, state.lanes);
            row = 0;
        }
    }

    private static LaneKernel loadKernel() {
        try {
            // By name, because it is compiled apart and cannot be linked without its module.
            return Class.forName(WeightLanes.class.getPackageName() + ".VectorKernel")
                    .asSubclass(LaneKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this build lacks the vector kernel", e);
        }
    }
}
