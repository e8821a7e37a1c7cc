package dev.rentbench.audit.methods;

import dev.rentbench.audit.fitting.FittingGame;
import dev.rentbench.audit.fitting.GeneralFit;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits the principal {@code read-then-price} to any learner. It needs only the learner's two basic methods. */
final class GeneralMethod implements SearchMethod {
    private final SearchContext context;
    private Optional<GeneralFit> fit = Optional.empty();
    private double revenue;

    GeneralMethod(SearchContext context) {
        this.context = context;
    }

    @Override
    public boolean serves() {
        return true;
    }

    /** A learner with a proof also has a planner that is made for its rules, so this method is only a check on that. */
    @Override
    public double share() {
        if (context.declared().guard().isPresent()) {
            return 0.12;
        }
        return context.declared()
                        .rules()
                        .flatMap(ruled -> ruled.common().trigger())
                        .isPresent()
                ? 0.25
                : 1.15;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        GeneralFit fitted =
                new GeneralFit(FittingGame.of(context.game(), context.random(), context.toldAt()), allowance);
        fit = Optional.of(fitted);
        List<Trial> leaders = new ArrayList<>();
        fitted.attacks().forEach(attack -> leaders.add(context.trials().play(attack, allowance)));
        revenue = leaders.stream().mapToDouble(Trial::revenue).max().orElseThrow();
        return leaders;
    }

    @Override
    public List<List<Map<String, Object>>> toldAttacks() {
        return fit.flatMap(GeneralFit::toldAttacks).stream().toList();
    }

    @Override
    public List<Trial> seekLowerRent(double leastRevenue, Allowance allowance) {
        if (context.random() ? revenue >= 0.9 * leastRevenue : revenue >= leastRevenue) {
            play(fit.orElseThrow().harsherAttacks(), allowance);
        }
        return List.of();
    }

    @Override
    public void seekLowestUtility(Allowance allowance) {
        play(fit.orElseThrow().harmfulAttacks(), allowance);
    }

    @Override
    public int triedElsewhere() {
        return fit.map(GeneralFit::tried).orElse(0);
    }

    private void play(List<Map<String, Object>> attacks, Allowance allowance) {
        for (Map<String, Object> attack : attacks) {
            if (allowance.remains()) {
                context.trials().play(attack, allowance);
            }
        }
    }
}
