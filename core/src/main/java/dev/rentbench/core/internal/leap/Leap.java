package dev.rentbench.core.internal.leap;

import dev.rentbench.core.internal.confidence.Tallies;

/** One way of leaping, bound to a match and to the menu in force. */
interface Leap {
    /**
     * Plays up to {@code limit} periods at once, none of which repeats the watched action, and shows them to the
     * learner. Adds their totals to {@code block}, which arrives empty.
     *
     * @return the last action played, or {@link Table#NO_ACTION} if no leap is safe and worth its cost
     */
    int leap(long limit, int watchedAction, Tallies block);

    /** How many periods to step before the next attempt; 0 to try again at once. */
    long periodsToStep(long periodsLeapt);
}
