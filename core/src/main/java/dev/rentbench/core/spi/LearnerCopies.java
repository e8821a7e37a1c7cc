package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Makes learners of the agent's algorithm, with its parameters and for this match's game. It is the same whatever the
 * agent's type. A copy starts afresh, and shares no state or randomness with the agent's own learner.
 *
 * <p>Copies are the algorithm's {@linkplain dev.rentbench.core.LearnerFactory#createTextbook textbook form}. After {@code act}, a built-in
 * one may be shown another action than it chose, such as the agent's, and learns from that. Tuned forms may not.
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

    /** The rules that the algorithm {@linkplain DeclaresRules declares} for this type, if it does. */
    default Optional<Rules> rules(long type) {
        return Optional.empty();
    }
}
