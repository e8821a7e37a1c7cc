package dev.rentbench.audit.search;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.experiments.results.MarketSummary;
import java.util.Map;

/**
 * An attack and what came of it.
 *
 * @param attack its entry, as nested maps and lists
 * @param market with the types in ascending order
 * @param approximate whether it was tau-leapt
 * @param work what its matches took, as {@link Observer#work} counts it
 */
public record Trial(Map<String, Object> attack, MarketSummary market, boolean approximate, long work) {
    public int replications() {
        return market.byType().get(0).replications();
    }

    /** Whether a match took too much work to finish. */
    public boolean wasAbandoned() {
        return !market.hasEveryType();
    }

    /** 0 if it was abandoned. */
    public double revenue() {
        return wasAbandoned() ? 0 : market.revenue();
    }

    /** Lower is worse for the agent: the rent kept, or where there is no rent the least utility. */
    public double mercy() {
        return Double.isNaN(market.rentKept()) ? market.leastUtility() / Money.UNIT : market.rentKept();
    }
}
