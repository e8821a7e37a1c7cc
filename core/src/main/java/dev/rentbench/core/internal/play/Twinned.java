package dev.rentbench.core.internal.play;

import dev.rentbench.core.Learner;

/** A tuned learner that can hand its state to its textbook twin, which could never step to a late phase itself. */
public interface Twinned extends Learner {
    Learner textbookTwin();
}
