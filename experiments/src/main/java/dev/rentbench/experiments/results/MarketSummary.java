package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The results of one learner against one principal at one horizon, for all types together. Runs and audits both use it
 * for the measures that combine types. Money is in micros.
 *
 * @param byType the summaries of the types that have results, which may not be all of the types
 */
public record MarketSummary(List<TypeSummary> byType, boolean hasEveryType, StaticBenchmark benchmark) {
    public Optional<TypeSummary> of(AgentType type) {
        return byType.stream().filter(summary -> summary.type().equals(type)).findFirst();
    }

    /** Returns the measure's mean over the types, weighted by the prior. It is NaN if any type has no results. */
    public Estimate weighted(Measure measure) {
        Estimate total = new Estimate(hasEveryType ? 0 : Double.NaN, 0);
        for (TypeSummary summary : byType) {
            total = total.plus(summary.type().probability(), summary.get(measure));
        }
        return total;
    }

    /** Returns the principal's expected revenue per period under the prior, which a principal tries to maximise. */
    public double revenue() {
        return weighted(Measure.REVENUE).mean();
    }

    /**
     * Returns the smallest share of its rent that any type keeps. A type's rent is its utility under the best static
     * menu. Types with no rent are skipped, and the result is NaN if no type has any.
     */
    public double rentKept() {
        return byType.stream()
                .filter(summary -> rent(summary) > 0)
                .mapToDouble(summary -> summary.get(Measure.UTILITY).mean() / (double) rent(summary))
                .min()
                .orElse(Double.NaN);
    }

    /**
     * Returns the principal's revenue as a share of the full surplus, which is the mean value of a win under the prior.
     */
    public double surplusShare() {
        return revenue()
                / byType.stream()
                        .mapToDouble(summary -> summary.type().probability()
                                * (double) summary.type().micros())
                        .sum();
    }

    /** Returns the most by which any type's utility falls short of its rent, in micros per period. */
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
