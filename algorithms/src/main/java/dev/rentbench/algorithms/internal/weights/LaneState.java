package dev.rentbench.algorithms.internal.weights;

import dev.rentbench.algorithms.internal.Sampling;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Coin;

/**
 * The state of many EXP3 matches, laid out for vector instructions with one match in each lane. An array consists of
 * rows with one element per lane, such as a row for each action or each period. Doubles are stored as their raw bits,
 * because positive doubles can then be compared as longs.
 */
final class LaneState {
    /** The number of periods whose random bits are drawn at once. */
    static final int BATCH = 16;

    // A "result" packs one outcome into a long: the loss in micros in the low 20 bits, and 1 at bit 40 for a win. The
    // gaps let 2^20 results be summed without one field overflowing into the next. A menu entry uses the same gaps to
    // hold a second 21-bit pattern, shifted up by FLIP_SHIFT bits.
    static final int WIN_SHIFT = 40;
    static final int FLIP_SHIFT = 20;
    static final long LOSS_MASK = (1L << FLIP_SHIFT) - 1;
    static final long RESULT_MASK = LOSS_MASK | 1L << WIN_SHIFT;

    final int lanes;
    final int actions;
    final double etaPerMicro;
    final double bonus;

    /** The state of each lane's xoroshiro128++ generator for the learner's choices, in two rows of 64 bits. */
    final long[] learnerStream;

    final long[] outcomeStream;

    final long[] learnerBits;
    final long[] outcomeBits;

    final long[] weights;
    final long[] total;

    // The next two arrays hold each lane's menu. An action's row stores its difference from the previous action's row,
    // so the kernel gets the chosen action's entry by summing the rows up to it, with no indexed load.

    /** For each action, the first of its two outcomes is drawn when the top 62 random bits are below its threshold. */
    final long[] thresholds;

    /**
     * For each action, the {@link #result} of its second outcome. The bits in which the first outcome's result differs
     * are stored too, shifted up by {@link #FLIP_SHIFT}, so that one XOR turns the second result into the first.
     */
    final long[] results;

    /** For each action, how often that action or a higher-numbered one has been played in the current block. */
    final long[] playsFrom;

    /** The sum of each lane's packed results in the current block, which gives its total loss and wins. */
    final long[] sums;

    /**
     * Each lane's current action, in the low 32 bits. After a play, the high 32 bits hold the loss, and the sign bit is
     * set if the kernel left the weight's update to scalar code.
     */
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

    /**
     * Stores each action's outcomes and their chances for the match in one vector lane. Returns false if some action
     * has more than two outcomes, because the vector code can only choose between two.
     */
    boolean setMenu(int lane, Menu menu, long type) {
        long lastThreshold = 0;
        long lastResults = 0;
        for (int a = 0; a < actions; a++) {
            Lottery lottery = menu.lottery(a);
            if (lottery.size() > 2) {
                return false;
            }
            // The threshold decides between an action's two outcomes. Action 0 has only one, so its threshold does not
            // matter, and the vector code assumes that it is 0.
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

    void load(int lane, ExponentialWeights from) {
        for (int a = 0; a < actions; a++) {
            weights[a * lanes + lane] = Double.doubleToRawLongBits(from.weights[a]);
        }
        total[lane] = Double.doubleToRawLongBits(from.total);
    }

    /**
     * Completes the weight update of the match in one vector lane, if the vector code could not: either the step was
     * too large for its approximation of exp, or the sum of the weights has left its range and they need rescaling.
     */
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
            scalar.update((int) action[lane], (double) (action[lane] >>> 32 & LOSS_MASK));
        } else {
            scalar.updateTotal();
        }
        load(lane, scalar);
    }

    private long[] rows(int count) {
        return new long[count * lanes];
    }
}
