package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A SplitMix64 generator whose state is saved as one long. Commons RNG can save its own generators, but in a layout
 * that this project does not control, and saved bidders must stay readable in later releases.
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
