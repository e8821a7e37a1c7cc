package dev.rentbench.algorithms.internal.weights;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Plays EXP3 in vector lanes. Its arithmetic repeats that of {@link ExponentialWeights}, of drawing from a menu and of
 * the xoroshiro128++ generator, and must give the same bits.
 *
 * <p>Java 17 compiles vector masks poorly, so a condition is computed as a sign bit and shifted to fill its lane. No
 * vector is passed to a helper method, because if the JIT compiler did not inline that method, every vector would be
 * allocated on the heap.
 */
final class VectorKernel implements LaneKernel {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final long BITS_OF_ONE = Double.doubleToLongBits(1);
    private static final long BITS_OF_2_TO_52 = Double.doubleToLongBits(0x1p52);
    private static final long LEAST_TOTAL = Double.doubleToLongBits(ExponentialWeights.LEAST_TOTAL);
    private static final long MOST_TOTAL = Double.doubleToLongBits(ExponentialWeights.MOST_TOTAL);

    /** Steps every lane's xoroshiro128++ generator. The shift and rotation distances are from its definition. */
    @Override
    public void draw(long[] stream, long[] bits, int lanes) {
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            LongVector low = LongVector.fromArray(SPECIES, stream, lane);
            LongVector high = LongVector.fromArray(SPECIES, stream, lanes + lane);
            for (int row = 0; row < LaneState.BATCH; row++) {
                LongVector sum = low.add(high);
                sum.lanewise(LSHL, 17).or(sum.lanewise(LSHR, 47)).add(low).intoArray(bits, row * lanes + lane);
                LongVector mixed = high.lanewise(XOR, low);
                low = low.lanewise(LSHL, 49)
                        .or(low.lanewise(LSHR, 15))
                        .lanewise(XOR, mixed)
                        .lanewise(XOR, mixed.lanewise(LSHL, 21));
                high = mixed.lanewise(LSHL, 28).or(mixed.lanewise(LSHR, 36));
            }
            low.intoArray(stream, lane);
            high.intoArray(stream, lanes + lane);
        }
    }

    @Override
    public void choose(LaneState state, int row) {
        int lanes = state.lanes;
        long[] weights = state.weights;
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            LongVector aboveTarget = LongVector.fromArray(SPECIES, state.learnerBits, row * lanes + lane)
                    .lanewise(LSHR, 12)
                    .or(BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(1)
                    .mul(LongVector.fromArray(SPECIES, state.total, lane).reinterpretAsDoubles())
                    .reinterpretAsLongs()
                    .add(1);
            DoubleVector sum = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
            LongVector action = LongVector.zero(SPECIES);
            for (int at = lane; at < weights.length - lanes; at += lanes) {
                sum = sum.add(LongVector.fromArray(SPECIES, weights, at).reinterpretAsDoubles());
                action = action.sub(sum.reinterpretAsLongs().sub(aboveTarget).lanewise(ASHR, 63));
            }
            action.intoArray(state.action, lane);
        }
    }

    /**
     * Plays one period in every lane. This is deliberately one long method, which is too big to be inlined. Vector code
     * that is inlined into its caller exceeds the JIT compiler's limits, and then runs in slow emulation.
     */
    @Override
    public boolean play(LaneState state, int row) {
        int lanes = state.lanes;
        long[] weights = state.weights;
        long[] thresholds = state.thresholds;
        long[] results = state.results;
        long[] playsFrom = state.playsFrom;
        LongVector unfinished = LongVector.zero(SPECIES);
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            // Choose each lane's action, and select that action's weight and possible outcomes.
            DoubleVector total =
                    LongVector.fromArray(SPECIES, state.total, lane).reinterpretAsDoubles();
            DoubleVector uniform = LongVector.fromArray(SPECIES, state.learnerBits, row * lanes + lane)
                    .lanewise(LSHR, 12)
                    .or(BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(1);
            LongVector aboveTarget = uniform.mul(total).reinterpretAsLongs().add(1);
            LongVector chosen = LongVector.fromArray(SPECIES, weights, lane);
            DoubleVector sum = chosen.reinterpretAsDoubles();
            LongVector threshold = LongVector.zero(SPECIES);
            LongVector both = LongVector.fromArray(SPECIES, results, lane);
            LongVector action = LongVector.zero(SPECIES);
            for (int at = lanes + lane; at < weights.length; at += lanes) {
                LongVector passed = sum.reinterpretAsLongs().sub(aboveTarget).lanewise(ASHR, 63);
                LongVector next = LongVector.fromArray(SPECIES, weights, at);
                chosen = chosen.lanewise(XOR, chosen.lanewise(XOR, next).and(passed));
                threshold = threshold.add(
                        LongVector.fromArray(SPECIES, thresholds, at).and(passed));
                both = both.add(LongVector.fromArray(SPECIES, results, at).and(passed));
                LongVector.fromArray(SPECIES, playsFrom, at).sub(passed).intoArray(playsFrom, at);
                action = action.sub(passed);
                sum = sum.add(next.reinterpretAsDoubles());
            }

            // Draw each lane's outcome, and add it to the lane's totals.
            LongVector below = LongVector.fromArray(SPECIES, state.outcomeBits, row * lanes + lane)
                    .lanewise(LSHR, 2)
                    .sub(threshold)
                    .lanewise(ASHR, 63);
            LongVector result = both.lanewise(
                            XOR, both.lanewise(LSHR, LaneState.FLIP_SHIFT).and(below))
                    .and(LaneState.RESULT_MASK);
            LongVector lossBits = result.and(LaneState.LOSS_MASK);
            LongVector.fromArray(SPECIES, state.sums, lane).add(result).intoArray(state.sums, lane);

            // Compute the chosen action's new weight. A step too large for the approximant is left to scalar code.
            DoubleVector weight = chosen.reinterpretAsDoubles();
            DoubleVector loss =
                    lossBits.or(BITS_OF_2_TO_52).reinterpretAsDoubles().sub(0x1p52);
            DoubleVector scaled = loss.mul(state.etaPerMicro).mul(total).sub(weight.mul(state.bonus));
            LongVector far = weight.mul(ExponentialWeights.SMALL_STEP)
                    .reinterpretAsLongs()
                    .sub(scaled.reinterpretAsLongs().and(Long.MAX_VALUE))
                    .lanewise(ASHR, 63);
            DoubleVector base = weight.mul(weight).mul(60);
            DoubleVector fall = scaled.sub(weight.mul(6))
                    .mul(scaled)
                    .add(base)
                    .mul(scaled)
                    .div(weight.mul(24).add(scaled.mul(3)).mul(scaled).add(base));
            LongVector change =
                    weight.sub(fall).reinterpretAsLongs().lanewise(XOR, chosen).and(far.not());
            action.or(lossBits.lanewise(LSHL, 32)).or(far.lanewise(LSHL, 63)).intoArray(state.action, lane);

            // Store the new weight and sum the weights. `action` counts down by one per row, and first turns negative
            // in the played action's row. The change is applied there and then cleared, so later rows are unaffected.
            sum = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
            for (int at = lane; at < weights.length; at += lanes) {
                action = action.sub(1);
                LongVector due = change.and(action.lanewise(ASHR, 63));
                change = change.lanewise(XOR, due);
                LongVector stepped = LongVector.fromArray(SPECIES, weights, at).lanewise(XOR, due);
                stepped.intoArray(weights, at);
                sum = sum.add(stepped.reinterpretAsDoubles());
            }
            LongVector newTotal = sum.reinterpretAsLongs();
            newTotal.intoArray(state.total, lane);
            unfinished = unfinished
                    .or(far)
                    .or(newTotal.sub(LEAST_TOTAL))
                    .or(newTotal.neg().add(MOST_TOTAL));
        }
        return unfinished.lt(0).anyTrue();
    }
}
