package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import java.util.function.Function;

/**
 * A factory for a learner that has two implementations of one algorithm: a tuned one for speed, and a plain "textbook"
 * one against which the tuned one is tested and timed.
 *
 * @param baselines gives the baseline that the learner plays in each game
 */
public record TunedAndTextbook(
        Function<Agent, Learner> tuned, Function<Agent, Learner> textbook, Function<Game, Baseline> baselines)
        implements LearnerFactory {
    /** Creates the factory of a learner that has no baseline (an opening phase that plays all the actions in turn). */
    public TunedAndTextbook(Function<Agent, Learner> tuned, Function<Agent, Learner> textbook) {
        this(tuned, textbook, game -> Baseline.NONE);
    }

    @Override
    public Learner create(Agent agent) {
        return tuned.apply(agent);
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return textbook.apply(agent);
    }

    @Override
    public Baseline baseline(Game game) {
        return baselines.apply(game);
    }
}
