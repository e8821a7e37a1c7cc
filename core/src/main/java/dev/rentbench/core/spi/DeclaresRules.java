package dev.rentbench.core.spi;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;

/**
 * A factory whose learners play exactly by {@link Rules}. Principals then know their baseline, and an audit can prove a
 * ceiling on what they pay if they have a trigger.
 */
public interface DeclaresRules extends LearnerFactory {
    /** Only the elimination radius may depend on the type, and it may not shrink as the type grows. */
    Rules rules(Game game, long type);

    @Override
    default Baseline baseline(Game game) {
        Rules rules = rules(game, 0);
        return new Baseline(
                rules.baselinePeriods(game),
                rules.trigger().map(trigger -> trigger.payment().lasting()).orElse(0.0));
    }
}
