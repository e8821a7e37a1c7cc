package dev.rentbench.audit;

import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.MarketSummary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What a seller takes if it is told the type as soon as the type can show in the learner's actions. No real seller is
 * told, but one that reads the type well can come close. If a real attack earns more, these are its figures.
 *
 * @param period the first period in which two types were seen to play differently; empty if they never were
 * @param attacks the attack on each type, the lowest type first. They offer the same terms before {@code period}
 * @param approximate whether the matches were tau-leapt
 */
public record Told(OptionalLong period, MarketSummary market, List<Map<String, Object>> attacks, boolean approximate) {
    /** Returns the figures of a seller that ignores what it is told, and plays this real attack against every type. */
    public static Told ignoring(OptionalLong period, Trial real) {
        return new Told(
                period,
                real.market(),
                Collections.nCopies(real.market().byType().size(), real.attack()),
                real.approximate());
    }
}
