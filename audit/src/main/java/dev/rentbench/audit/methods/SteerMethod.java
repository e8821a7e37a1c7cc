package dev.rentbench.audit.methods;

import dev.rentbench.audit.planner.Planner;
import dev.rentbench.audit.rules.RuleGuess;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Trial;
import java.util.List;
import java.util.Optional;

/**
 * Plans the principal {@code steer} from a learner's rules. They are the rules that the learner declares, or else those
 * that test matches suggest.
 */
final class SteerMethod implements SearchMethod {
    private final SearchContext context;
    private Optional<Planner> planner = Optional.empty();

    SteerMethod(SearchContext context) {
        this.context = context;
    }

    /** A guard's baseline looks like a trigger learner's, but its later play follows other rules. */
    @Override
    public boolean serves() {
        return context.declared().guard().isEmpty();
    }

    @Override
    public double share() {
        return 0.15;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        planner = opponent()
                .map(opponent -> new Planner(opponent, context.trials(), context.effort(), context.deadline()));
        return planner.map(planning -> planning.best(allowance)).stream().toList();
    }

    @Override
    public List<Trial> seekLowerRent(double leastRevenue, Allowance allowance) {
        planner.ifPresent(planning -> {
            planning.shutOut(leastRevenue, allowance);
            planning.lowerRent(leastRevenue, allowance);
        });
        return List.of();
    }

    @Override
    public void seekLowestUtility(Allowance allowance) {
        if (allowance.remains()) {
            planner.ifPresent(planning -> planning.lowerUtility(allowance));
        }
    }

    private Optional<Planner.Opponent> opponent() {
        AuditedGame game = context.game();
        return context.declared()
                .rules()
                .map(ruled -> new Planner.Opponent(ruled, game.target(), Optional.empty()))
                .or(() -> RuleGuess.of(game, context.deadline())
                        .map(ruled -> new Planner.Opponent(ruled, game.target(), Optional.of(RuleGuess.entry(ruled)))));
    }
}
