package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Learner;

/**
 * A learner that plays the baseline of a {@link Guard} and then stays within that guard's limits. An audit proves
 * bounds for such a learner, after a quick test that it behaves as it declares.
 *
 * <p>Every learner that a {@code Guard} creates implements this. Implement it in a learner of your own that wraps one
 * of those, if it passes on every outcome unchanged and plays every action that the guard chooses.
 *
 * @since release 3
 */
public interface DeclaresGuard extends Learner {
    /** Returns the guard's rule, which is {@link Guard#rule} for the game that the guard was given. */
    GuardRule guardRule();

    /** Returns the value of a win that the guard was given, in micros. */
    long guardedType();
}
