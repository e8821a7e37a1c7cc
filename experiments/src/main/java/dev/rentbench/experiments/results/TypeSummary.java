package dev.rentbench.experiments.results;

import dev.rentbench.core.engine.MatchResult;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean of each measure over the repeated matches of a buyer with one value of a win (its type). The estimates are
 * in the order of the measures.
 */
public record TypeSummary(AgentType type, int replications, List<Measure> measures, List<Estimate> estimates) {
    /** Builds a summary from match results that are added one at a time, without keeping the results. */
    public static final class Accumulator {
        private final AgentType type;
        private final List<Measure> measures;
        private final List<Estimate.Accumulator> means;
        private final double[] totals;
        private int matches;

        public Accumulator(AgentType type, List<Measure> measures) {
            this.type = type;
            this.measures = measures;
            means = measures.stream().map(measure -> new Estimate.Accumulator()).toList();
            totals = new double[measures.size()];
        }

        public void add(MatchResult result) {
            for (int i = 0; i < totals.length; i++) {
                double value = measures.get(i).formula().of(result, type.micros());
                means.get(i).add(value);
                totals[i] += value;
            }
            matches++;
        }

        public TypeSummary summary() {
            // An event's rate is its count divided by the number of matches. A running mean would give the same rate
            // with rounding errors in the last digits.
            List<Estimate> estimates = IntStream.range(0, totals.length)
                    .mapToObj(i -> measures.get(i).kind() == Measure.Kind.EVENT
                            ? Estimate.withoutInterval(totals[i] / matches)
                            : means.get(i).estimate())
                    .toList();
            return new TypeSummary(type, matches, measures, estimates);
        }
    }

    public static TypeSummary of(AgentType type, List<Measure> measures, List<MatchResult> results) {
        Accumulator accumulator = new Accumulator(type, measures);
        results.forEach(accumulator::add);
        return accumulator.summary();
    }

    public Estimate get(Measure measure) {
        return estimates.get(measures.indexOf(measure));
    }
}
