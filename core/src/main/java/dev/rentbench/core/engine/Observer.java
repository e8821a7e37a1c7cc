package dev.rentbench.core.engine;

import dev.rentbench.core.Story;

/**
 * Receives reports while an {@link Engine} plays. Observing a match never changes its result.
 *
 * @since release 1
 */
@FunctionalInterface
public interface Observer {
    Observer NONE = periods -> {};

    /** Called from time to time with the number of periods played so far, summed over all the replications. */
    void progress(long periods);

    /** Returns whether the engine should record the history of the first replication and pass it to {@link #story}. */
    default boolean wantsStory() {
        return false;
    }

    /** Receives the history of the first replication when it has ended, if {@link #wantsStory} returned true. */
    default void story(Story story) {}

    /**
     * Called from time to time with the work done since the previous call. One unit is the work of playing a single
     * period, and a block of periods counts for roughly what it costs to compute. Unlike elapsed time, the count is the
     * same on every machine.
     *
     * @since release 2
     */
    default void work(long units) {}
}
