package dev.rentbench.core.spi.tau;

import dev.rentbench.core.Learner;
import dev.rentbench.core.spi.Envelope;

/**
 * A learner that draws its action from a probability distribution which changes only slightly with each outcome. The
 * tau-leap engine draws the totals of a whole block of periods from that distribution, and then updates the learner
 * once. The results are approximate.
 *
 * @since release 2
 */
public interface TauLeapingLearner extends Learner {
    /**
     * Returns a model through which the engine reads this learner's action probabilities and updates them. The engine
     * asks for a new model when the principal's menu changes.
     *
     * @param envelope the true mean and variance of each action's outcomes under the menu. Use them only for the
     *     forecasts that set the length of a block. The learner itself may learn only from the outcomes of its plays
     */
    TauModel tauModel(Envelope envelope);
}
