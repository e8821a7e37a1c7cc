package dev.rentbench.core;

/** What each action would bring in a period. Immutable; action 0 always brings nothing. */
public sealed interface Mechanism permits Menu, Replay {
    int actions();

    /** The action's {@link Outcome} in a period, given 64 uniformly random bits. */
    int outcome(int action, long period, long randomBits);
}
