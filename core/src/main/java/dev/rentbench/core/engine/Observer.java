package dev.rentbench.core.engine;

import dev.rentbench.core.Story;

/** Follows matches while they are played. What it asks for never changes a result. */
@FunctionalInterface
public interface Observer {
    Observer NONE = periods -> {};

    /** Told now and then how many periods have been played, over all the matches. */
    void progress(long periods);

    /** Whether to keep checkpoints of the first match and pass them to {@link #story}. */
    default boolean wantsStory() {
        return false;
    }

    default void story(Story story) {}

    /**
     * Told now and then how much more work has been done. The unit is one period played alone, and a block of periods counts for
     * roughly what it costs. Unlike a time, it is the same on every machine.
     */
    default void work(long units) {}
}
