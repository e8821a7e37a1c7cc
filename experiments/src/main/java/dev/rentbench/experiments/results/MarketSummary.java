package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The results of one learner against one seller at one match length, for all types (the buyer's possible values of a
 * win) together. Runs and audits both use it for the measures that combine types. Money is in micros, the simulation's
 * unit.
 *
 * @param byType the summaries of the types that have results, which may not be all of the types
 */
public record MarketSummary(List<TypeSummary> byType, boolean hasEveryType, StaticBenchmark benchmark) {
    public Optional<TypeSummary> of(AgentType type) {
        return byType.stream().filter(summary -> summary.type().equals(type)).findFirst();
    }

    /**
     * Returns the measure's mean over the types (the buyer's possible values of a win), weighted by their
     * probabilities. It is NaN if any type has no results.
     */
    public Estimate weighted(Measure measure) {
        Estimate total = new Estimate(hasEveryType ? 0 : Double.NaN, 0);
        for (TypeSummary summary : byType) {
            total = total.plus(summary.type().probability(), summary.get(measure));
        }
        return total;
    }

    /**
     * Returns the seller's revenue per auction, averaged over the buyer's possible values by their probabilities. This
     * is what a seller tries to maximise.
     */
    public double revenue() {
        return weighted(Measure.REVENUE).mean();
    }

    /**
     * Returns the smallest ratio of utility (mean payoff per auction) to rent, over the buyer's possible values of a
     * win. The rent is the utility that a buyer with that value would get at the seller's most profitable fixed price.
     * Values with no rent are skipped, and the result is NaN if none has any.
     */
    public double rentKept() {
        return byType.stream()
                .filter(summary -> rent(summary) > 0)
                .mapToDouble(summary -> summary.get(Measure.UTILITY).mean() / (double) rent(summary))
                .min()
                .orElse(Double.NaN);
    }

    /**
     * Returns the seller's revenue per auction as a share of the buyer's expected value of a win, which is all that the
     * two sides could gain together from an auction.
     */
    public double surplusShare() {
        return revenue()
                / byType.stream()
                        .mapToDouble(summary -> summary.type().probability()
                                * (double) summary.type().micros())
                        .sum();
    }

    /**
     * Returns the most by which the buyer, at any of its possible values of a win, earns less than it would at the
     * seller's most profitable fixed price. The amount is per auction, in micros (the simulation's unit of money).
     */
    public double greatestLoss() {
        return loss(greatestLoser());
    }

    public TypeSummary greatestLoser() {
        return Collections.max(byType, Comparator.comparingDouble(this::loss));
    }

    private double loss(TypeSummary summary) {
        return (double) rent(summary) - summary.get(Measure.UTILITY).mean();
    }

    public double leastUtility() {
        return byType.stream()
                .mapToDouble(summary -> summary.get(Measure.UTILITY).mean())
                .min()
                .orElseThrow();
    }

    private long rent(TypeSummary summary) {
        return benchmark.utility(summary.type().micros());
    }
}
