package dev.rentbench.core.internal.lanes;

import dev.rentbench.core.Outcome;

/**
 * The state of many matches, as arrays with an element for each lane. Arrays by action or by period hold a row of
 * lanes for each. Doubles are kept as their bits: positive ones then compare as longs.
 */
final class LaneState {
    /** Periods whose random bits are drawn at once. */
    static final int BATCH = 16;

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

    /** By action: the first outcome comes up when the top 62 random bits are below this. */
    final long[] thresholds;

    /** By action: the first outcome's {@link #result} in the high half and the other's in the low half. */
    final long[] results;

    /** By action: the plays of that action or a higher one since the ledgers were last told. */
    final long[] playsFrom;

    final long[] wins;
    final long[] losses;

    // This period's.
    final long[] action;
    final long[] chosenWeight;
    final long[] loss;

    /** Negative where the step was not a small one, and is still to be made. */
    final long[] deferred;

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
        wins = rows(1);
        losses = rows(1);
        action = rows(1);
        chosenWeight = rows(1);
        loss = rows(1);
        deferred = rows(1);
    }

    /** An outcome as the learner needs it: the loss, then one bit for a win. */
    static long result(int outcome, long type) {
        return ExponentialWeights.loss(type, Outcome.won(outcome), Outcome.paid(outcome)) << 1 | Outcome.won(outcome);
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
        if (deferred[lane] >= 0 && sum >= ExponentialWeights.LEAST_TOTAL && sum <= ExponentialWeights.MOST_TOTAL) {
            return;
        }
        for (int a = 0; a < actions; a++) {
            scalar.weights[a] = Double.longBitsToDouble(weights[a * lanes + lane]);
        }
        scalar.total = sum;
        if (deferred[lane] < 0) {
            scalar.update((int) action[lane], loss[lane]);
        } else {
            scalar.settle();
        }
        load(lane, scalar);
    }

    private long[] rows(int count) {
        return new long[count * lanes];
    }
}
