package dev.rentbench.core.spi.tau;

import dev.rentbench.core.Outcome;

/** Some periods as the tau-leap engine drew them: plays in bulk, or one play alone. The engine reuses the instance. */
public interface DrawnBlock {
    long periods();

    long plays(int action);

    /** The total of θ·x − p over the action's plays, in micros. */
    long payoff(int action);

    /** The action's mean probability over these periods, played or not. It is the weight for importance sampling. */
    double probability(int action);

    /** How many kinds of outcome the action's plays are split into; 0 if it was not played. */
    int outcomeKinds(int action);

    /** The {@link Outcome} of that kind. In bulk, a lottery of many payments is stood for by a few like it. */
    int outcome(int action, int kind);

    long times(int action, int kind);

    /** As {@link Outlook#isHeld}. */
    boolean isHeld(int action);
}
