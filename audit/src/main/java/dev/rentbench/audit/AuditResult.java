package dev.rentbench.audit;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.plan.Population;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A finished audit of one learner.
 *
 * @param asked the findings at the horizons that the user gave
 * @param all those and the ones that the search for the protection horizon added, the shortest first
 * @param method how the best attack at the longest horizon asked for works
 * @param stories of that attack, for each type, ascending
 */
public record AuditResult(
        String learner,
        Population population,
        int actions,
        List<Finding> asked,
        List<Finding> all,
        Optional<Audit.Protection> protection,
        String method,
        List<AttackStory> stories,
        List<String> warnings) {
    public StaticBenchmark benchmark() {
        return StaticBenchmark.of(population.market());
    }

    /** At the longest horizon that the user gave. */
    public Finding longest() {
        return Collections.max(asked, Comparator.comparingLong(Finding::horizon));
    }
}
