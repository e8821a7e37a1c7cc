package dev.rentbench.algorithms.internal.weights;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The lanes' arithmetic, which repeats that of {@link ExponentialWeights}, the menus and xoroshiro128++ bit for bit.
 *
 * <p>Conditions are sign bits spread over a lane, since Java 17 compiles real masks poorly. No vector is passed to a
 * helper: if the JIT declined to inline one, every vector would be allocated.
 */
final class VectorKernel implements LaneKernel {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final long BITS_OF_ONE = Double.doubleToLongBits(1);
    private static final long BITS_OF_2_TO_52 = Double.doubleToLongBits(0x1p52);
    private static final long LEAST_TOTAL = Double.doubleToLongBits(ExponentialWeights.LEAST_TOTAL);
    private static final long MOST_TOTAL = Double.doubleToLongBits(ExponentialWeights.MOST_TOTAL);

    /** The shifts and rotations are those that define xoroshiro128++. */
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

    /** One long method on purpose: inlined into a caller, vector code outgrows the JIT's limits and is emulated. */
    @Override
    public boolean play(LaneState state, int row) {
        int lanes = state.lanes;
        long[] weights = state.weights;
        long[] thresholds = state.thresholds;
        long[] results = state.results;
        long[] playsFrom = state.playsFrom;
        LongVector unfinished = LongVector.zero(SPECIES);
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            // Choose an action, and pick out its weight and its lottery.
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

            // Draw the outcome and count it.
            LongVector below = LongVector.fromArray(SPECIES, state.outcomeBits, row * lanes + lane)
                    .lanewise(LSHR, 2)
                    .sub(threshold)
                    .lanewise(ASHR, 63);
            LongVector result = both.lanewise(
                            XOR, both.lanewise(LSHR, LaneState.FLIP_SHIFT).and(below))
                    .and(LaneState.RESULT_MASK);
            LongVector lossBits = result.and(LaneState.LOSS_MASK);
            LongVector.fromArray(SPECIES, state.sums, lane).add(result).intoArray(state.sums, lane);

            // Step the chosen weight, unless the step is too far for the approximant.
            DoubleVector weight = chosen.reinterpretAsDoubles();
            DoubleVector loss =
                    lossBits.or(BITS_OF_2_TO_52).reinterpretAsDoubles().sub(0x1p52);
            DoubleVector pull = loss.mul(state.etaPerMicro).mul(total).sub(weight.mul(state.bonus));
            LongVector far = weight.mul(ExponentialWeights.SMALL_STEP)
                    .reinterpretAsLongs()
                    .sub(pull.reinterpretAsLongs().and(Long.MAX_VALUE))
                    .lanewise(ASHR, 63);
            DoubleVector base = weight.mul(weight).mul(60);
            DoubleVector fall = pull.sub(weight.mul(6))
                    .mul(pull)
                    .add(base)
                    .mul(pull)
                    .div(weight.mul(24).add(pull.mul(3)).mul(pull).add(base));
            LongVector change =
                    weight.sub(fall).reinterpretAsLongs().lanewise(XOR, chosen).and(far.not());
            action.or(lossBits.lanewise(LSHL, 32)).or(far.lanewise(LSHL, 63)).intoArray(state.action, lane);

            // Only the played action's row sees the count turn negative, and the change is spent there.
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
