package dev.rentbench.core.internal.lanes;

import dev.rentbench.core.Learner;

/**
 * A learner that does nothing but {@link ExponentialWeights#choose} with the next 64 bits of its stream, and
 * {@link ExponentialWeights#update} with {@link ExponentialWeights#loss}.
 */
public interface WeightsLearner extends Learner {
    ExponentialWeights weights();
}
