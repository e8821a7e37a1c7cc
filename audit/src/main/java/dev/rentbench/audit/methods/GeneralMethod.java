package dev.rentbench.audit.methods;

import dev.rentbench.audit.fitting.PriceGoal;
import dev.rentbench.audit.fitting.SiftFit;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Trial;
import java.util.List;

/** Fits an attack to any learner by playing against it. */
final class GeneralMethod implements SearchMethod {
    private final SearchContext context;

    GeneralMethod(SearchContext context) {
        this.context = context;
    }

    @Override
    public boolean serves() {
        return true;
    }

    @Override
    public double share() {
        return context.declared().guard().isPresent() ? 0.1 : 0.7;
    }

    @Override
    public List<Trial> leaders(Allowance allowance) {
        AuditedGame game = context.game();
        SiftFit fit = new SiftFit(
                game,
                game.withHorizon(Math.min(game.game().horizon(), 100_000_000)),
                each -> PriceGoal.atWholeValues(each.market()),
                context.random(),
                allowance);
        return fit.starts().stream()
                .map(point -> context.trials().play(fit.attack(point), allowance))
                .toList();
    }
}
