package dev.rentbench.audit.methods;

import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.FamilySearch;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.spi.attack.AttackFamily;
import java.util.Comparator;
import java.util.List;

/** Tunes the parameters of a list of families of attacks. It serves any learner for which the list is not empty. */
final class FamilyMethod implements SearchMethod {
    /** This many of the families' best attacks become candidates for the overall best. */
    private static final int LEADERS = 2;

    /**
     * The search for attacks that leave the buyer less must keep revenue above a target. Each micro below the target
     * lowers an attack's score as much as letting the buyer keep this share more of its rent.
     */
    private static final double SHORTFALL_PENALTY = 0.01;

    private final SearchContext context;
    private final List<AttackFamily> families;
    private final double share;
    private List<FamilySearch.Found> bestFirst = List.of();

    private FamilyMethod(SearchContext context, List<AttackFamily> families, double share) {
        this.context = context;
        this.families = families;
        this.share = share;
    }

    static FamilyMethod pluggedIn(SearchContext context) {
        return new FamilyMethod(context, context.pluggedIn(), 0.1);
    }

    static FamilyMethod builtIn(SearchContext context) {
        return new FamilyMethod(context, Families.builtIn(context.game().target()), 0.06);
    }

    @Override
    public boolean serves() {
        return !families.isEmpty();
    }

    @Override
    public double share() {
        return share;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        if (context.mayStop()) {
            return List.of();
        }
        bestFirst = new FamilySearch(context.trials(), Trial::revenue)
                .maximise(families, allowance).stream()
                        .sorted(Comparator.comparingDouble(
                                found -> -found.trial().revenue()))
                        .toList();
        return bestFirst.stream().limit(LEADERS).map(FamilySearch.Found::trial).toList();
    }

    @Override
    public List<Trial> seekLowerRent(double leastRevenue, Allowance allowance) {
        // Skipped for random learners: on one noisy match, the search would tune the attack to the noise.
        if (!context.random()
                && !bestFirst.isEmpty()
                && bestFirst.get(0).trial().revenue() >= leastRevenue) {
            new FamilySearch(
                            context.trials(),
                            trial -> -trial.agentOutcome()
                                    - SHORTFALL_PENALTY * Math.max(0, leastRevenue - trial.revenue()))
                    .tune(bestFirst.get(0), allowance);
        }
        return List.of();
    }

    @Override
    public void seekLowestUtility(Allowance allowance) {
        if (allowance.remains()) {
            new FamilySearch(context.trials(), trial -> -trial.market().leastUtility()).maximise(families, allowance);
        }
    }
}
