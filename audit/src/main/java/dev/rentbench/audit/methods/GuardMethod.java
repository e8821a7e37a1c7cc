package dev.rentbench.audit.methods;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.Trial;
import java.util.List;

/** Plans attacks on a learner that follows the guard's rule. */
final class GuardMethod implements SearchMethod {
    private final SearchContext context;

    GuardMethod(SearchContext context) {
        this.context = context;
    }

    @Override
    public boolean serves() {
        return context.declared().guard().isPresent();
    }

    @Override
    public double share() {
        return 0.5;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        return List.of();
    }
}
