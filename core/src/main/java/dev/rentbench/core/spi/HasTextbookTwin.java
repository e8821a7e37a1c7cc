package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;

/**
 * An optimised learner that can copy its state into its textbook twin, which is the same algorithm written without
 * optimisation. The twin is too slow to reach the late periods of a long match by itself, so tests and benchmarks use
 * this to start it there.
 *
 * @since release 2
 */
public interface HasTextbookTwin extends Learner {
    /**
     * Returns the unoptimised form of this learner, in a state from which it plays on exactly as this learner would.
     */
    Learner textbookTwin();
}
