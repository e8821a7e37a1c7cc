package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Coin;
import java.util.Arrays;

/**
 * The state of many matches, as arrays with an element for each lane. Arrays by action or by period hold a row of
 * lanes for each. Doubles are kept as their bits: positive ones then compare as longs.
 */
final class LaneState {
    /** Periods whose random bits are drawn at once. */
    static final int BATCH = 16;

    // A result is a loss in the low 20 bits and a win at bit 40, so 2^20 of them can be added up. The 20 flip bits of
    // the loss and the one of the win fit into the gaps, 20 places higher.
    static final int WIN_SHIFT = 40;
    static final int FLIP_SHIFT = 20;
    static final long LOSS_MASK = (1L << FLIP_SHIFT) - 1;
    static final long RESULT_MASK = LOSS_MASK | 1L << WIN_SHIFT;

    final int lanes;
    final int actions;
    final double etaPerMicro;
    final double bonus;

    /** Two rows each: the halves of the xoroshiro128++ state. */
    final long[] learnerStream;

    final long[] outcomeStream;

    final long[] learnerBits;
    final long[] outcomeBits;

    final long[] weights;
    final long[] total;

    // The menus. Each action's row holds its difference from the row before, so the kernel picks one by adding.

    /** The first outcome comes up when the top 62 random bits are below this. */
    final long[] thresholds;

    /** The second outcome's {@link #result}, and at {@link #FLIP_SHIFT} the bits in which the first one's differs. */
    final long[] results;

    /** By action: the plays of that action or a higher one since the counts were cleared. */
    final long[] playsFrom;

    /** The sum of the results since the counts were cleared. */
    final long[] sums;

    /** This period's action. After a play, its loss is in the high half, and the sign marks a step still to be made. */
    final long[] action;

    LaneState(int lanes, ExponentialWeights model) {
        this.lanes = lanes;
        actions = model.weights.length;
        etaPerMicro = model.etaPerMicro;
        bonus = model.bonus;
        learnerStream = rows(2);
        outcomeStream = rows(2);
        learnerBits = rows(BATCH);
        outcomeBits = rows(BATCH);
        weights = rows(actions);
        thresholds = rows(actions);
        results = rows(actions);
        playsFrom = rows(actions);
        total = rows(1);
        sums = rows(1);
        action = rows(1);
    }

    static long result(int outcome, long type) {
        return Sampling.lossInMicros(type, Outcome.won(outcome), Outcome.paid(outcome))
                | (long) Outcome.won(outcome) << WIN_SHIFT;
    }

    /** Gives a lane its menu, unless some action has more than two outcomes. */
    boolean setMenu(int lane, Menu menu, long type) {
        long lastThreshold = 0;
        long lastResults = 0;
        for (int a = 0; a < actions; a++) {
            Lottery lottery = menu.lottery(a);
            if (lottery.size() > 2) {
                return false;
            }
            // Action 0 has one outcome, so its threshold makes no difference and the kernel takes it to be 0.
            long threshold = a == 0 ? 0 : Coin.threshold(lottery.probability(0));
            long second = result(lottery.outcome(lottery.size() - 1), type);
            long both = second | (second ^ result(lottery.outcome(0), type)) << FLIP_SHIFT;
            thresholds[a * lanes + lane] = threshold - lastThreshold;
            results[a * lanes + lane] = both - lastResults;
            lastThreshold = threshold;
            lastResults = both;
        }
        return true;
    }

    /** From now on a lane's first row of {@link #results} is its result, whatever the action. */
    void clearMenus() {
        Arrays.fill(results, 0);
    }

    void clearCounts() {
        Arrays.fill(playsFrom, 0);
        Arrays.fill(sums, 0);
    }

    int action(int lane) {
        return (int) action[lane];
    }

    void load(int lane, ExponentialWeights from) {
        for (int a = 0; a < actions; a++) {
            weights[a * lanes + lane] = Double.doubleToRawLongBits(from.weights[a]);
        }
        total[lane] = Double.doubleToRawLongBits(from.total);
    }

    /** Does in scalar code what the kernel left undone in this lane, if anything. */
    void finishUpdate(int lane, ExponentialWeights scalar) {
        double sum = Double.longBitsToDouble(total[lane]);
        if (action[lane] >= 0 && sum >= ExponentialWeights.LEAST_TOTAL && sum <= ExponentialWeights.MOST_TOTAL) {
            return;
        }
        for (int a = 0; a < actions; a++) {
            scalar.weights[a] = Double.longBitsToDouble(weights[a * lanes + lane]);
        }
        scalar.total = sum;
        if (action[lane] < 0) {
            scalar.update(action(lane), (double) (action[lane] >>> 32 & LOSS_MASK));
        } else {
            scalar.settle();
        }
        load(lane, scalar);
    }

    private long[] rows(int count) {
        return new long[count * lanes];
    }
}
