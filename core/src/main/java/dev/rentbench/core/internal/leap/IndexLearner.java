package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Tallies;

/** A learner that, once it has played every action, plays the highest {@link Intervals#index}, ties to the lowest. */
public interface IndexLearner extends Learner {
    /** Everything it has seen. Read only. */
    Tallies tallies();

    /** Stands for {@link #observe} over the plays that its rule makes next. */
    void observeLeap(Tallies block);
}
