package dev.rentbench.audit.methods;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.guard.GuardPlanner;
import dev.rentbench.audit.rules.GuardCheck;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.Trial;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Plans attacks on a learner that declares the guard's rule. An attack needs no trust, so it also serves a learner that
 * only plays the guard's baseline.
 */
final class GuardMethod implements SearchMethod {
    /**
     * The audit asks for attacks near the best revenue that any method found. Beyond this multiple of the planner's own
     * best revenue, its attacks cannot qualify even by chance.
     */
    private static final double OUT_OF_REACH = 1.01;

    private final SearchContext context;
    private final Optional<GuardRule> rule;
    private @Nullable GuardPlanner planner;
    private @Nullable List<Trial> nearBest;

    GuardMethod(SearchContext context) {
        this.context = context;
        rule = context.declared().guard().or(() -> GuardCheck.guess(context.game()));
    }

    @Override
    public boolean serves() {
        return rule.isPresent();
    }

    @Override
    public double share() {
        return 0.3;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        planner = new GuardPlanner(
                rule.orElseThrow(),
                context.game(),
                context.random(),
                context.effort(),
                context.trials(),
                context.deadline(),
                allowance);
        return planner.leaders();
    }

    @Override
    public List<List<Map<String, Object>>> toldAttacks() {
        return context.toldAt().isPresent() ? List.of(planner().toldAttacks()) : List.of();
    }

    /**
     * The given revenue may come from one noisy match. The attacks are therefore planned once, from the planner's own
     * mean over many matches.
     */
    @Override
    public List<Trial> seekLowerRent(double leastRevenue, Allowance allowance) {
        if (nearBest == null && leastRevenue <= OUT_OF_REACH * planner().bestRevenue()) {
            nearBest = planner().nearBest(allowance);
        }
        return nearBest == null ? List.of() : nearBest;
    }

    @Override
    public void seekLowestUtility(Allowance allowance) {
        planner().playMostHarmful(allowance);
    }

    @Override
    public int triedElsewhere() {
        return planner == null ? 0 : planner.measurements();
    }

    private GuardPlanner planner() {
        return Objects.requireNonNull(planner, "the search for the highest revenue comes first");
    }
}
