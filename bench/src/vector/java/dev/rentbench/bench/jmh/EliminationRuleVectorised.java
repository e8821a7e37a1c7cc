package dev.rentbench.bench.jmh;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The same test as {@link EliminationRule.Squared}, but it adds and compares several actions' totals at once in vector
 * registers.
 */
final class EliminationRuleVectorised extends EliminationRule {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

    /**
     * Whether the CPU has instructions for the maximum and minimum of vectors of longs, which on x86 only AVX-512 does.
     * Elsewhere Java 17 emulates them and allocates memory, so shifts and masks are used instead.
     */
    private static final boolean HAS_MAXIMUM = SPECIES.vectorBitSize() >= 512;

    private final long[] highs = new long[SPECIES.length()];
    private final long[] lows = new long[SPECIES.length()];

    EliminationRuleVectorised(long[] totals, long horizon, long plays) {
        super(totals, horizon, plays);
    }

    @Override
    boolean update(long[] payoffs, int first) {
        if (totals.length % SPECIES.length() != 0) {
            return super.update(payoffs, first);
        }
        LongVector highest = add(payoffs, first, 0);
        LongVector lowest = highest;
        for (int action = SPECIES.length(); action < totals.length; action += SPECIES.length()) {
            LongVector sum = add(payoffs, first, action);
            if (HAS_MAXIMUM) {
                highest = highest.max(sum);
                lowest = lowest.min(sum);
            } else {
                LongVector below = highest.sub(sum);
                highest = highest.sub(below.and(below.lanewise(VectorOperators.ASHR, 63)));
                LongVector above = sum.sub(lowest);
                lowest = lowest.add(above.and(above.lanewise(VectorOperators.ASHR, 63)));
            }
        }
        plays++;
        if (HAS_MAXIMUM) {
            return exceeds(highest.reduceLanes(VectorOperators.MAX) - lowest.reduceLanes(VectorOperators.MIN));
        }
        highest.intoArray(highs, 0);
        lowest.intoArray(lows, 0);
        long high = highs[0];
        long low = lows[0];
        for (int lane = 1; lane < SPECIES.length(); lane++) {
            high = Math.max(high, highs[lane]);
            low = Math.min(low, lows[lane]);
        }
        return exceeds(high - low);
    }

    private LongVector add(long[] payoffs, int first, int action) {
        LongVector sum = LongVector.fromArray(SPECIES, totals, action)
                .add(LongVector.fromArray(SPECIES, payoffs, first + action));
        sum.intoArray(totals, action);
        return sum;
    }
}
