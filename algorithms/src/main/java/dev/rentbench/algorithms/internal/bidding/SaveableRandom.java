package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * SplitMix64, with its one word of state in the open. Commons RNG saves its generators in a layout of its own, which the
 * saved format cannot vouch for.
 */
public final class SaveableRandom implements UniformRandomProvider {
    /** What SplitMix64 adds to its state for each draw. */
    private static final long INCREMENT = 0x9E3779B97F4A7C15L;

    private long state;

    public SaveableRandom(long seed) {
        state = seed;
    }

    @Override
    public long nextLong() {
        long drawn = new SplitMix64(state).nextLong();
        state += INCREMENT;
        return drawn;
    }

    public void save(StateWriter out) {
        out.writeLong(state);
    }

    public void restore(StateReader in) {
        state = in.readLong(Long.MIN_VALUE, Long.MAX_VALUE);
    }
}
