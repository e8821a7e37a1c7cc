package dev.rentbench.core.spi.tau;

import dev.rentbench.core.Learner;
import dev.rentbench.core.spi.Envelope;

/**
 * A learner that draws its action from a distribution which moves a little with every outcome. The tau-leap engine
 * holds that distribution over a block of periods, and draws the block's totals at once.
 */
public interface TauLeapingLearner extends Learner {
    /**
     * This learner's model of itself, for as long as one menu holds.
     *
     * @param envelope the mean and variance of each action's outcomes. They serve to size blocks; the learner may learn
     *     only from its plays
     */
    TauModel tauModel(Envelope envelope);
}
