package dev.rentbench.core.spi;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;

/**
 * A factory for principals that run their own copies of the agent's algorithm. For example, a principal can run a copy
 * for each possible type, and see which copy plays most like the agent.
 *
 * @since release 2
 */
@FunctionalInterface
public interface CopyingPrincipalFactory extends PrincipalFactory {
    /** Returns a new principal for one match. The engines call this method instead of {@link #create(Briefing)}. */
    Principal create(Briefing briefing, LearnerCopies copies);

    /**
     * Throws {@link UnsupportedOperationException}, because copies of the agent's algorithm cannot be made from a
     * briefing alone.
     */
    @Override
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // The methods differ in arity, so no lambda fits both.
    default Principal create(Briefing briefing) {
        throw new UnsupportedOperationException("this principal needs copies of the learner; play it with an Engine");
    }
}
