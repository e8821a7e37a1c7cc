package dev.rentbench.audit.methods;

import dev.rentbench.audit.fitting.FittedAttacks;
import dev.rentbench.audit.fitting.FittingGame;
import dev.rentbench.audit.fitting.GeneralFit;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Trial;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Fits the principal {@code read-then-price} to any learner. It needs only the learner's two basic methods. */
final class GeneralMethod implements SearchMethod {
    /**
     * A planner that is made for a learner's declared rules does better than this method, which is then only a check.
     */
    private static final double SHARE_BESIDE_A_PLANNER = 0.08;

    /** In random matches, an attack that earns this share of a revenue may still earn that revenue on average. */
    private static final double WITHIN_NOISE = 0.9;

    /**
     * At the default effort, short games get the work of at most this many matches for each type, as more adds little.
     */
    private static final double MOST_MATCHES = 4000;

    /** However short a match is, setting it up makes it count as this many periods. */
    private static final long CHEAPEST_MATCH = 15_000;

    private final SearchContext context;
    private Optional<FittedAttacks> fit = Optional.empty();
    private double revenue;
    private final Set<Map<String, Object>> played = new HashSet<>();

    GeneralMethod(SearchContext context) {
        this.context = context;
    }

    @Override
    public boolean serves() {
        return true;
    }

    @Override
    public double share() {
        return hasPlanner() ? SHARE_BESIDE_A_PLANNER : 1;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        // Even the smallest fit plays dozens of matches, which is too many for a mere check once the time is up.
        if (hasPlanner() && context.mayStop()) {
            return List.of();
        }
        AuditedGame game = context.game();
        double enough = MOST_MATCHES
                * context.effort()
                * game.market().size()
                * (double) Math.max(CHEAPEST_MATCH, game.game().horizon());
        FittedAttacks fitted = GeneralFit.of(
                FittingGame.of(game, context.random(), context.toldAt()),
                allowance.split(Math.min(1, enough / (1 + allowance.left()))));
        fit = Optional.of(fitted);
        List<Trial> leaders = new ArrayList<>();
        fitted.attacks().forEach(attack -> leaders.add(context.trials().play(attack, allowance)));
        revenue = leaders.stream().mapToDouble(Trial::revenue).max().orElseThrow();
        return leaders;
    }

    @Override
    public List<List<Map<String, Object>>> toldAttacks() {
        return fit.map(FittedAttacks::toldAttacks).orElse(List.of());
    }

    @Override
    public List<Trial> seekLowerRent(double leastRevenue, Allowance allowance) {
        if (revenue >= (context.random() ? WITHIN_NOISE : 1) * leastRevenue) {
            fit.ifPresent(fitted -> play(fitted.harsherAttacks(), allowance));
        }
        return List.of();
    }

    @Override
    public void seekLowestUtility(Allowance allowance) {
        fit.ifPresent(fitted -> play(fitted.harmfulAttacks(), allowance));
    }

    @Override
    public int triedElsewhere() {
        return fit.map(FittedAttacks::tried).orElse(0);
    }

    private boolean hasPlanner() {
        return context.declared().guard().isPresent()
                || context.declared().rules().isPresent();
    }

    /** Plays the attacks that have not been played yet, in order, for as long as the allowance lasts. */
    private void play(List<Map<String, Object>> attacks, Allowance allowance) {
        for (Map<String, Object> attack : attacks) {
            if (allowance.remains() && played.add(attack)) {
                context.trials().play(attack, allowance);
            }
        }
    }
}
