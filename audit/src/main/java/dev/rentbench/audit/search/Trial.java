package dev.rentbench.audit.search;

import dev.rentbench.experiments.results.MarketSummary;
import java.util.Map;

/**
 * An attack and what came of it.
 *
 * @param attack its entry, as nested maps and lists
 * @param market with the types in ascending order
 */
public record Trial(Map<String, Object> attack, MarketSummary market) {
    public int replications() {
        return market.byType().get(0).replications();
    }
}
