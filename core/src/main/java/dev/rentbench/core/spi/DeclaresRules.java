package dev.rentbench.core.spi;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;

/**
 * A factory whose learners play exactly as {@link Rules} describes. Principals are then told the learners' baseline
 * phase. If the rules include a trigger, an audit can also prove an upper limit on the revenue that any principal takes
 * from them.
 *
 * @since release 2
 */
public interface DeclaresRules extends LearnerFactory {
    /**
     * Returns the rules that the learner follows in this game when its type, the value of a win, is {@code type}
     * micros. Only the elimination radius, which sets how far an action may trail the best before it is dropped, may
     * depend on the type. That radius must not be smaller for a higher type.
     */
    Rules rules(Game game, long type);

    @Override
    default Baseline baseline(Game game) {
        Rules rules = rules(game, 0);
        return new Baseline(
                rules.baselinePeriods(game),
                rules.trigger().map(trigger -> trigger.payment().lasting()).orElse(0.0));
    }
}
