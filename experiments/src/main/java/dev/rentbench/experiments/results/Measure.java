package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.engine.MatchResult;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * A number that is computed from each match's result. A run's CSV files, tables and charts are all made from {@link
 * #ALL}, so adding a measure to that list puts it in every output.
 *
 * @param key the name of the measure's column in CSV files
 * @param heading the measure's name in tables and charts
 * @param benchmark the measure's value if the seller kept to its most profitable fixed price. A measure that has a
 *     benchmark also appears in a run's overview.
 */
public record Measure(
        String key, String heading, Unit unit, Kind kind, Formula formula, Optional<Benchmark> benchmark) {
    public static final Measure UTILITY = new Measure(
            "utility",
            "utility",
            Unit.MONEY_PER_PERIOD,
            Kind.BY_TYPE,
            MatchResult::utility,
            Optional.of(new Benchmark("u*", (benchmark, type) -> (double) benchmark.utility(type))));

    public static final Measure REVENUE = new Measure(
            "revenue",
            "revenue",
            Unit.MONEY_PER_PERIOD,
            Kind.WEIGHTED_BY_PRIOR,
            (result, type) -> result.revenue(),
            Optional.of(new Benchmark("Rev*", (benchmark, type) -> benchmark.revenue())));

    public static final Measure REGRET = new Measure(
            "regret", "regret", Unit.MONEY_IN_TOTAL, Kind.BY_TYPE, (result, type) -> result.regret(), Optional.empty());

    public static final Measure TRIGGER_RATE = new Measure(
            "trigger_rate",
            "opted out",
            Unit.SHARE,
            Kind.EVENT,
            (result, type) -> result.triggeredAt().isPresent() ? 1 : 0,
            Optional.empty());

    public static final List<Measure> ALL = List.of(UTILITY, REVENUE, REGRET, TRIGGER_RATE);

    /** How tables and charts summarise a measure. */
    public enum Kind {
        /** The measure is shown as a separate mean for each value that the buyer may put on a win. */
        BY_TYPE,
        /** The measure is shown as one mean over the buyer's possible values, weighted by their probabilities. */
        WEIGHTED_BY_PRIOR,
        /** The measure is 1 or 0 in each match, and is shown only as the share of repeated matches in which it is 1. */
        EVENT
    }

    /**
     * Computes a measure from a match's result and the buyer's type: its value of a win, in the simulation's unit of
     * money.
     */
    @FunctionalInterface
    public interface Formula {
        double of(MatchResult result, long type);
    }

    /**
     * The value that a measure would have if the seller kept to its most profitable fixed price, and the symbol that
     * tables show for it. The formula is given the buyer's value of a win in micros, the simulation's unit of money.
     */
    public record Benchmark(String symbol, ToDoubleBiFunction<StaticBenchmark, Long> formula) {
        public double of(StaticBenchmark benchmark, AgentType type) {
            return formula.applyAsDouble(benchmark, type.micros());
        }
    }

    @Override
    public String toString() {
        return key;
    }
}
