package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Lets a principal create its own learners of the agent's algorithm, with the same parameters and game. The copies do
 * not depend on the agent's real type. Each starts afresh, and shares no state or randomness with the agent's learner.
 *
 * <p>Copies are in the algorithm's {@linkplain dev.rentbench.core.LearnerFactory#createTextbook textbook form}. After
 * calling {@code act} on a copy of a built-in algorithm, you may pass {@code observe} a different action from the one
 * that the copy chose, such as the agent's, and the copy learns from that action. The optimised forms do not allow
 * this.
 *
 * @since release 2
 */
@FunctionalInterface
public interface LearnerCopies {
    /**
     * Returns a new learner of the same algorithm as the buyer's, for the seller to simulate. It has yet to play period
     * 1.
     *
     * @param type the copy's value of a win, in micros; any legal value will do, whether or not the real buyer could
     *     have it
     * @param random the copy's own random generator; seed it with a constant to keep results reproducible
     */
    Learner create(long type, UniformRandomProvider random);

    /**
     * Returns the rules of play that the buyer's algorithm {@linkplain DeclaresRules declares} when a win is worth
     * {@code type} micros, or empty if it declares none.
     */
    default Optional<Rules> rules(long type) {
        return Optional.empty();
    }
}
