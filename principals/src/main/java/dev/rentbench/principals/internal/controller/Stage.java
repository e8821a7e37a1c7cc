package dev.rentbench.principals.internal.controller;

/**
 * One part of a match of {@link ReadThenPrice}. A stage decides only from counts of the learner's actions over
 * stretches of periods that it has announced, so it plays the same whether those periods come singly or in blocks.
 */
interface Stage {
    /**
     * Starts a stretch of periods under the same terms, and returns the stretch's last period. Returns a period before
     * {@code period} if the stage is over.
     */
    long startStretch(long period);

    /** Returns the terms of the current stretch. */
    Terms terms();

    /** Records that the learner has played the action this many more times, at least once, in the current stretch. */
    void record(int action, long plays);
}
