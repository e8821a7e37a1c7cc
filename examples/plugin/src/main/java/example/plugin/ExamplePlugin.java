package example.plugin;

import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Plugin;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.List;

/** Gives the learners and the principal their names and parameters, and adds a family of attacks to audits. */
public final class ExamplePlugin implements Plugin {
    private static final Parameter TRIALS =
            Parameter.defaulted("trials", "100", "plays of each action before it chooses");
    private static final Parameter LIMIT =
            Parameter.defaulted("limit", "10", "the loss that it bears, in multiples of max-price");
    private static final Parameter STEP = Parameter.defaulted("step", "0.01", "how far the price moves");

    /** Keeps the limit and a total payoff together within a {@code long}. */
    private static final long MOST_LIMIT = 1_000_000_000;

    @Override
    public List<Definition<LearnerFactory>> learners() {
        return List.of(
                new Definition<>("greedy", "Tries each action, then follows the best mean.", List.of(TRIALS), entry -> {
                    long trials = entry.get(TRIALS).whole(1, Game.MAX_HORIZON);
                    return agent -> new Greedy(agent, trials);
                }),
                new Definition<>(
                        "stop-loss",
                        "Tries each action, then keeps the best until it has lost too much.",
                        List.of(TRIALS, LIMIT),
                        entry -> {
                            long trials = entry.get(TRIALS).whole(1, Game.MAX_HORIZON);
                            long limit = entry.get(LIMIT).whole(0, MOST_LIMIT) * Money.MAX_PRICE;
                            return agent -> new StopLoss(agent, trials, limit);
                        }));
    }

    @Override
    public List<Definition<PrincipalFactory>> principals() {
        return List.of(new Definition<>(
                "surge", "Raises the price after a sale and cuts it otherwise.", List.of(STEP), entry -> {
                    int step = entry.get(STEP).money();
                    return briefing -> new Surge(briefing.game().actions(), step);
                }));
    }

    @Override
    public List<AttackFamily> attacks(AttackTarget target) {
        return List.of(new SurgeFamily(target));
    }
}
