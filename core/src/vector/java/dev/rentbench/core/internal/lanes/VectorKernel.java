package dev.rentbench.core.internal.lanes;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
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

    @Override
    public int width() {
        return WIDTH;
    }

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
            DoubleVector uniform = LongVector.fromArray(SPECIES, state.learnerBits, row * lanes + lane)
                    .lanewise(LSHR, 12)
                    .or(BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(1);
            LongVector aboveTarget = uniform.mul(
                            LongVector.fromArray(SPECIES, state.total, lane).reinterpretAsDoubles())
                    .reinterpretAsLongs()
                    .add(1);
            LongVector chosen = LongVector.fromArray(SPECIES, weights, lane);
            DoubleVector sum = chosen.reinterpretAsDoubles();
            LongVector action = LongVector.zero(SPECIES);
            for (int at = lanes + lane; at < weights.length; at += lanes) {
                LongVector passed = sum.reinterpretAsLongs().sub(aboveTarget).lanewise(ASHR, 63);
                LongVector weight = LongVector.fromArray(SPECIES, weights, at);
                chosen = chosen.lanewise(XOR, chosen.lanewise(XOR, weight).and(passed));
                action = action.sub(passed);
                sum = sum.add(weight.reinterpretAsDoubles());
            }
            action.intoArray(state.action, lane);
            chosen.intoArray(state.chosenWeight, lane);
        }
    }

    @Override
    public void chooseAndResolve(LaneState state, int row) {
        choose(state, row);
        resolve(state, row);
    }

    private static void resolve(LaneState state, int row) {
        int lanes = state.lanes;
        long[] thresholds = state.thresholds;
        long[] results = state.results;
        long[] playsFrom = state.playsFrom;
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            LongVector ahead = LongVector.fromArray(SPECIES, state.action, lane).neg();
            LongVector threshold = LongVector.fromArray(SPECIES, thresholds, lane);
            LongVector both = LongVector.fromArray(SPECIES, results, lane);
            for (int at = lanes + lane; at < thresholds.length; at += lanes) {
                LongVector passed = ahead.lanewise(ASHR, 63);
                threshold = threshold.add(
                        LongVector.fromArray(SPECIES, thresholds, at).and(passed));
                both = both.add(LongVector.fromArray(SPECIES, results, at).and(passed));
                LongVector.fromArray(SPECIES, playsFrom, at).sub(passed).intoArray(playsFrom, at);
                ahead = ahead.add(1);
            }
            LongVector below = LongVector.fromArray(SPECIES, state.outcomeBits, row * lanes + lane)
                    .lanewise(LSHR, 2)
                    .sub(threshold)
                    .lanewise(ASHR, 63);
            LongVector result = both.lanewise(
                            XOR, both.lanewise(XOR, both.lanewise(LSHR, 32)).and(below))
                    .and(0xffffffffL);
            LongVector loss = result.lanewise(LSHR, 1);
            loss.intoArray(state.loss, lane);
            LongVector.fromArray(SPECIES, state.losses, lane).add(loss).intoArray(state.losses, lane);
            LongVector.fromArray(SPECIES, state.wins, lane).add(result.and(1)).intoArray(state.wins, lane);
        }
    }

    @Override
    public boolean learn(LaneState state) {
        stepWeights(state);
        return storeWeights(state);
    }

    private static void stepWeights(LaneState state) {
        for (int lane = 0; lane < state.lanes; lane += WIDTH) {
            DoubleVector weight =
                    LongVector.fromArray(SPECIES, state.chosenWeight, lane).reinterpretAsDoubles();
            DoubleVector loss = LongVector.fromArray(SPECIES, state.loss, lane)
                    .or(BITS_OF_2_TO_52)
                    .reinterpretAsDoubles()
                    .sub(0x1p52);
            DoubleVector pull = loss.mul(state.etaPerMicro)
                    .mul(LongVector.fromArray(SPECIES, state.total, lane).reinterpretAsDoubles())
                    .sub(weight.mul(state.bonus));
            LongVector far = weight.mul(ExponentialWeights.SMALL_STEP)
                    .reinterpretAsLongs()
                    .sub(pull.reinterpretAsLongs().and(Long.MAX_VALUE))
                    .lanewise(ASHR, 63);
            DoubleVector weightSquared = weight.mul(weight);
            DoubleVector pullSquared = pull.mul(pull);
            DoubleVector even = weight.mul(weightSquared.add(pullSquared.mul(0.1)));
            DoubleVector odd = pull.mul(weightSquared.mul(0.5).add(pullSquared.mul(1.0 / 120)));
            LongVector stepped =
                    weight.sub(weight.add(weight).div(even.add(odd)).mul(odd)).reinterpretAsLongs();
            // What is stored is the change in bits, which is none where the step is left to scalar code.
            stepped.lanewise(XOR, weight.reinterpretAsLongs()).and(far.not()).intoArray(state.chosenWeight, lane);
            far.intoArray(state.deferred, lane);
        }
    }

    private static boolean storeWeights(LaneState state) {
        int lanes = state.lanes;
        long[] weights = state.weights;
        LongVector unfinished = LongVector.zero(SPECIES);
        for (int lane = 0; lane < lanes; lane += WIDTH) {
            LongVector change = LongVector.fromArray(SPECIES, state.chosenWeight, lane);
            LongVector ahead = LongVector.fromArray(SPECIES, state.action, lane);
            DoubleVector sum = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
            for (int at = lane; at < weights.length; at += lanes) {
                // Only the played action's row sees the count turn negative, and the change is spent there.
                ahead = ahead.sub(1);
                LongVector due = change.and(ahead.lanewise(ASHR, 63));
                change = change.lanewise(XOR, due);
                LongVector weight = LongVector.fromArray(SPECIES, weights, at).lanewise(XOR, due);
                weight.intoArray(weights, at);
                sum = sum.add(weight.reinterpretAsDoubles());
            }
            LongVector total = sum.reinterpretAsLongs();
            total.intoArray(state.total, lane);
            unfinished = unfinished
                    .or(LongVector.fromArray(SPECIES, state.deferred, lane))
                    .or(total.sub(LEAST_TOTAL))
                    .or(total.neg().add(MOST_TOTAL));
        }
        return unfinished.reduceLanes(OR) < 0;
    }
}
