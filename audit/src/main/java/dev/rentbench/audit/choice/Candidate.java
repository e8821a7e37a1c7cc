package dev.rentbench.audit.choice;

import dev.rentbench.audit.Finding;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import java.util.List;

/**
 * One learner's results at one horizon, both under attack and in the user's own market. Utilities are averaged over the
 * prior, in micros a period.
 *
 * @param markets the learner's results against each of the principals that make up the user's market
 */
public record Candidate(String learner, Finding finding, List<PairingSummary> markets) {
    public long horizon() {
        return finding.horizon();
    }

    /**
     * Returns the learner's utility when it is not attacked: the average, with equal weights, over the sellers that the
     * user gave as their own market.
     */
    public Estimate honest() {
        Estimate mean = new Estimate(0, 0);
        for (PairingSummary pairing : markets) {
            mean = mean.plus(1.0 / markets.size(), pairing.market().weighted(Measure.UTILITY));
        }
        return mean;
    }

    /**
     * Returns the learner's utility under the best attack found, or under the harshest attack that earns nearly as
     * much, whichever is lower. Each buyer type's utility is capped at what the seller's best fixed menu would leave
     * it, because any more shows only that the search for attacks was weak.
     */
    public double attacked() {
        return Math.min(keptUnder(finding.best()), keptUnder(finding.nearBest()));
    }

    public boolean isApproximate() {
        return finding.best().approximate() || markets.stream().anyMatch(PairingSummary::isApproximate);
    }

    private static double keptUnder(Trial attack) {
        MarketSummary market = attack.market();
        return market.byType().stream()
                .mapToDouble(summary -> summary.type().probability()
                        * Math.min(summary.get(Measure.UTILITY).mean(), (double)
                                market.benchmark().utility(summary.type().micros())))
                .sum();
    }
}
