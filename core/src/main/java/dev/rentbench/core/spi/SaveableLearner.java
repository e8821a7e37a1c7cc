package dev.rentbench.core.spi;

import dev.rentbench.core.Learner;

/**
 * A learner that can stop, and play on in another process. It may be saved at any time, also between {@link #act} and
 * {@link #observe}.
 *
 * <p>It saves only what play has changed. Its caller keeps the parameters and the agent, and puts the agent's generator
 * back last, so a learner may draw from that while it is being created or restored.
 *
 * <p>A wrapper saves the learner inside it with {@link StateWriter#writeLearner}. To restore that, it creates it as it
 * did before and hands it to {@link StateReader#readLearner}.
 */
public interface SaveableLearner extends Learner {
    /** Marks the state, so that no other kind of learner takes it for its own. It never changes. */
    String stateName();

    /** From 1. Raise it when {@link #save} writes something else, and keep reading the earlier versions. */
    default int stateVersion() {
        return 1;
    }

    /** Writes the state, and changes nothing. */
    void save(StateWriter out);

    /**
     * Reads all that {@link #save} wrote, into a learner that is fresh from the same factory and an equal agent.
     *
     * @param version of the state, at most {@link #stateVersion}
     */
    void restore(StateReader in, int version);
}
