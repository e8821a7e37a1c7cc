package dev.rentbench.core.internal.leap;

import dev.rentbench.core.internal.confidence.Tallies;

/** One way of playing many periods without a call to either side, bound to a match and to the menu in force. */
interface Stride {
    /**
     * Plays up to {@code limit} periods, none of which repeats the watched action, and shows them to the learner. Adds
     * their totals to {@code block}, which arrives empty.
     *
     * @return the last action played, or {@link Table#NO_ACTION} if no block is safe and worth its cost
     */
    int take(long limit, int watchedAction, Tallies block);

    /** How many periods to play some other way before the next attempt; 0 to try again at once. */
    long periodsToStep(long periodsCovered);
}
