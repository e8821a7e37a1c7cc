package dev.rentbench.core.spi;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;

/** A strategy that runs copies of the agent's algorithm, for example to see which type's the agent plays like. */
@FunctionalInterface
public interface CopyingPrincipalFactory extends PrincipalFactory {
    /** The engines call this in place of {@link #create(Briefing)}. */
    Principal create(Briefing briefing, LearnerCopies copies);

    /** Throws, since a briefing alone does not hold the algorithm. */
    @Override
    @SuppressWarnings("FunctionalInterfaceMethodChanged") // The two methods differ in arity, so no lambda fits both.
    default Principal create(Briefing briefing) {
        throw new UnsupportedOperationException("this principal needs copies of the learner; play it with an Engine");
    }
}
