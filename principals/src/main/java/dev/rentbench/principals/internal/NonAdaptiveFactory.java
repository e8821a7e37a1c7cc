package dev.rentbench.principals.internal;

import dev.rentbench.core.PrincipalFactory;

/** Lets a lambda be the factory of a principal that offers the same mechanisms whatever the learner does. */
interface NonAdaptiveFactory extends PrincipalFactory {
    @Override
    default boolean adapts() {
        return false;
    }
}
