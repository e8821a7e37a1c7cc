package dev.rentbench.core.internal.play;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The random generator from which a match's outcomes are drawn. It adds a fast way to fill an array, which keeps the
 * generator's state in local variables instead of updating its fields for every value.
 */
final class OutcomeStream extends XoRoShiRo128PlusPlus {
    OutcomeStream(long low, long high) {
        super(low, high);
    }

    /**
     * Writes the next {@code count} values of {@link #nextLong} to the start of the array. The shifts and rotations are
     * those that define xoroshiro128++.
     */
    void fill(long[] bits, int count) {
        long low = state0;
        long high = state1;
        for (int i = 0; i < count; i++) {
            bits[i] = Long.rotateLeft(low + high, 17) + low;
            long mixed = high ^ low;
            low = Long.rotateLeft(low, 49) ^ mixed ^ (mixed << 21);
            high = Long.rotateLeft(mixed, 28);
        }
        state0 = low;
        state1 = high;
    }
}
