package dev.rentbench.audit.search;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.experiments.results.MarketSummary;
import java.util.Map;

/**
 * An attack and the results of playing it against every type.
 *
 * @param attack the principal's entry as an experiment file would give it, in nested maps and lists
 * @param market the results for each type, the lowest type first
 * @param approximate whether the matches were tau-leapt
 * @param work the work that the matches took, in the unit of {@link Observer#work}
 */
public record Trial(Map<String, Object> attack, MarketSummary market, boolean approximate, long work) {
    public int replications() {
        return market.byType().get(0).replications();
    }

    /**
     * Returns whether these figures are known to have no randomness. Only the replays behind an audit's reported
     * figures can establish that, so it is false for a search's single matches.
     */
    public boolean isExact() {
        return market.byType().stream()
                .flatMap(summary -> summary.estimates().stream())
                .allMatch(estimate -> estimate.margin() == 0);
    }

    /** Returns whether some type's matches were stopped for passing the limit on work, and so have no results. */
    public boolean wasAbandoned() {
        return !market.hasEveryType();
    }

    /**
     * Returns the seller's revenue in micros a period, averaged over the buyer types by their probabilities, or 0 if
     * the trial was abandoned.
     */
    public double revenue() {
        return wasAbandoned() ? 0 : market.revenue();
    }

    /**
     * Scores how well the buyer fares under this attack; lower is worse for the buyer. The score is the lowest share of
     * its rent (its utility under the seller's best fixed menu) that any buyer type keeps. If every rent is 0, it is
     * the lowest utility of any type, in units where the highest price is 1/2.
     */
    public double agentOutcome() {
        return Double.isNaN(market.rentKept()) ? market.leastUtility() / Money.UNIT : market.rentKept();
    }
}
