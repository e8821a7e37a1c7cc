package dev.rentbench.audit;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.text.Figures;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The results of auditing one learner.
 *
 * @param seed the seed of the matches behind the figures
 * @param asked the findings at the horizons that the user gave
 * @param all the findings at every audited horizon, the shortest first. The search for {@code protection} audits more
 *     horizons than the user gave
 * @param method a description of the principal that earned most at the longest horizon that the user gave
 * @param stories one recorded match of that attack for each type, the lowest type first. An audit that is still running
 *     has none
 */
public record AuditResult(
        String learner,
        Population population,
        int actions,
        long seed,
        List<Finding> asked,
        List<Finding> all,
        Optional<Audit.Protection> protection,
        String method,
        List<AttackStory> stories,
        List<String> warnings) {
    public StaticBenchmark benchmark() {
        return StaticBenchmark.of(population.market());
    }

    /**
     * Returns this buyer type's rent u*: its utility, in micros a period, under the fixed menu that earns the seller
     * most.
     */
    public double rent(AgentType type) {
        return (double) benchmark().utility(type.micros());
    }

    /** Formats an amount of micros in the user's currency. */
    public String formatMoney(double micros) {
        return Figures.money(population.money(), micros);
    }

    /** Returns the finding at the longest horizon that the user gave. */
    public Finding longest() {
        return Collections.max(asked, Comparator.comparingLong(Finding::horizon));
    }
}
