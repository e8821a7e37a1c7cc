package dev.rentbench.audit.choice;

import dev.rentbench.audit.Finding;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import java.util.List;

/**
 * One learner at one horizon. Utilities are means under the prior, in micros a period.
 *
 * @param markets how it did against each of the honest principals
 */
public record Candidate(String learner, Finding finding, List<PairingSummary> markets) {
    public long horizon() {
        return finding.horizon();
    }

    /** The principals count equally. */
    public Estimate honest() {
        Estimate mean = new Estimate(0, 0);
        for (PairingSummary pairing : markets) {
            mean = mean.plus(1.0 / markets.size(), pairing.market().weighted(Measure.UTILITY));
        }
        return mean;
    }

    /**
     * Under the best attack found or the harshest near it, whichever leaves less. A type's gain over its rent is left out, as
     * it shows only that the search was weak.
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
