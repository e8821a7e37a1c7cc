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
     * Returns a new copy of the agent's algorithm, which has yet to play period 1.
     *
     * @param type the copy's value of a win, in micros; any legal type will do, whether or not it is one of the
     *     market's
     * @param random the copy's own random generator; seed it with a constant to keep results reproducible
     */
    Learner create(long type, UniformRandomProvider random);

    /**
     * Returns the rules that the agent's algorithm {@linkplain DeclaresRules declares} for this type, or empty if it
     * declares none.
     */
    default Optional<Rules> rules(long type) {
        return Optional.empty();
    }
}
