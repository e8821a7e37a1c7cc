package dev.rentbench.core.internal.play;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** The generator of outcomes, which can also fill an array with its state held in registers. */
final class OutcomeStream extends XoRoShiRo128PlusPlus {
    OutcomeStream(long low, long high) {
        super(low, high);
    }

    /** The next {@code count} values of {@link #nextLong}. The shifts and rotations are those that define it. */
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
