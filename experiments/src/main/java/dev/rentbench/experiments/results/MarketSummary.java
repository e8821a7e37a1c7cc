package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One learner against one principal at one horizon, over the types. Runs and audits both take from here the measures
 * that span types. Money is in micros.
 *
 * @param byType those that have results
 */
public record MarketSummary(List<TypeSummary> byType, boolean hasEveryType, StaticBenchmark benchmark) {
    public Optional<TypeSummary> of(AgentType type) {
        return byType.stream().filter(summary -> summary.type().equals(type)).findFirst();
    }

    /** The mean under the prior; NaN while a type is missing. */
    public Estimate weighted(Measure measure) {
        Estimate total = new Estimate(hasEveryType ? 0 : Double.NaN, 0);
        for (TypeSummary summary : byType) {
            total = total.plus(summary.type().probability(), summary.get(measure));
        }
        return total;
    }

    /** What the principal earns a period, which is what it chooses by. */
    public double revenue() {
        return weighted(Measure.REVENUE).mean();
    }

    /** The least u(θ)/u*(θ) over the types with u* above 0; NaN if there are none. */
    public double rentKept() {
        return byType.stream()
                .filter(summary -> rent(summary) > 0)
                .mapToDouble(summary -> summary.get(Measure.UTILITY).mean() / (double) rent(summary))
                .min()
                .orElse(Double.NaN);
    }

    /** The revenue over the mean type, which is all that there is to share. */
    public double surplusShare() {
        return revenue()
                / byType.stream()
                        .mapToDouble(summary -> summary.type().probability()
                                * (double) summary.type().micros())
                        .sum();
    }

    /** The greatest u*(θ) − u(θ). */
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
