package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes learners of the agent's algorithm, with its parameters and for this match's game. It is the same whatever the
 * agent's type. A copy starts afresh, and shares no state or randomness with the agent's own learner.
 */
@FunctionalInterface
public interface LearnerCopies {
    /**
     * A learner that has yet to play period 1.
     *
     * @param type in micros; any that the game allows, whether or not the market has it
     * @param random the copy's own stream; seed it with a constant to keep results reproducible
     */
    Learner create(long type, UniformRandomProvider random);
}
