package dev.rentbench.core;

/**
 * A learning algorithm with its parameters set. It creates a new learner for each match, and may be called from several
 * threads at once.
 *
 * @since release 1
 */
@FunctionalInterface
public interface LearnerFactory {
    /** Returns a new learner that has yet to play period 1, and that shares no mutable state with other learners. */
    Learner create(Agent agent);

    /**
     * Returns a new learner of the same algorithm in its textbook form, which follows the algorithm's definition
     * literally and is not optimised. The {@code textbook} engine plays this form. By default it is the same as {@link
     * #create}.
     */
    default Learner createTextbook(Agent agent) {
        return create(agent);
    }

    /**
     * Describes the algorithm's opening phase in this game, in which it plays the same actions whatever a win is worth
     * to it. Sellers are told this in their {@link Briefing}, because anyone who knows the algorithm could work it out.
     * By default the algorithm has no such phase.
     */
    default Baseline baseline(Game game) {
        return Baseline.NONE;
    }
}
