package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.lanes.LaneGroup;
import java.util.Arrays;
import java.util.List;

/**
 * Plays many replications of an EXP3 match side by side, one in each vector lane. If every action of a menu has at most
 * two outcomes, the vector kernel draws the outcomes too. Otherwise the engine draws them and passes them in.
 */
final class WeightLanes implements LaneGroup {
    private static final LaneKernel KERNEL = loadKernel();

    private final long type;

    /** Each lane's scalar weights, which perform the rare updates that the vector kernel cannot. */
    private final ExponentialWeights[] scalars;

    private final LaneState state;
    private boolean hasMenus;
    private int periodsCounted;

    /** The row of the current batch of random bits that belongs to the current period. */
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
        Arrays.fill(state.playsFrom, 0);
        Arrays.fill(state.sums, 0);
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
            // From here on the engine draws the outcomes, and observe() puts them in action 0's row of the results. The
            // vector code sums the rows up to the chosen action's, so with the other rows at zero it reads that outcome
            // whichever action was chosen.
            Arrays.fill(state.results, 0);
            hasMenus = false;
        }
        nextRow();
        KERNEL.choose(state, row);
    }

    @Override
    public int action(int lane) {
        return (int) state.action[lane];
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

    /**
     * Returns how often the match in this vector lane played this action or a higher-numbered one in the last {@link
     * #playOffered}.
     */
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
            // The kernel is loaded by name, because it is compiled separately and needs the Vector API's module to
            // link.
            return Class.forName(WeightLanes.class.getPackageName() + ".VectorKernel")
                    .asSubclass(LaneKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this build lacks the vector kernel", e);
        }
    }
}
