package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;

/**
 * A learner whose state can be saved, so that it can continue in another process. It may be saved at any time,
 * including between {@link #act} and {@link #observe}.
 *
 * <p>A learner saves only the state that belongs to its own play. The caller keeps the parameters and the agent. The
 * caller restores the agent's random generator last, so the learner may draw from that generator while it is being
 * created or restored.
 *
 * <p>A learner that wraps another saves the inner learner with {@link StateWriter#writeLearner}. To restore the inner
 * learner, it creates a new one in the same way as before and passes it to {@link StateReader#readLearner}.
 *
 * @since release 2
 */
public interface SaveableLearner extends Learner {
    /**
     * Returns the name that is stored with the state, so that a different kind of learner refuses to load it. Never
     * change the name, or states that were saved earlier will be refused.
     */
    String stateName();

    /**
     * Returns the version of the format that {@link #save} writes, starting at 1. Raise it whenever that format
     * changes, and keep {@link #restore} able to read the earlier versions.
     */
    default int stateVersion() {
        return 1;
    }

    /** Writes the learner's state to {@code out}, without changing the learner. */
    void save(StateWriter out);

    /**
     * Reads back everything that {@link #save} wrote, in the same order. It is called on a new learner that the same
     * factory created for an equal agent.
     *
     * @param version the {@link #stateVersion} that the state was saved with; never newer than this learner's
     */
    void restore(StateReader in, int version);
}
