package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;

/**
 * A tuned learner that can hand its state to its textbook form. Tests and benchmarks use it to try that form late in a
 * long match, which it could never step to.
 */
public interface HasTextbookTwin extends Learner {
    /** A learner that plays on from here exactly as this one would. */
    Learner textbookTwin();
}
