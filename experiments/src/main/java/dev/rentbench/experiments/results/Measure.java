package dev.rentbench.experiments.results;

import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.engine.MatchResult;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * A number that each match has. The CSV files, the tables and the charts of a run are all made from {@link #ALL}, so a
 * new one is a definition here and nothing more.
 *
 * @param key its column in CSV
 * @param heading its name in tables and charts
 * @param benchmark what a static menu would give; a measure that has one is also in a run's overview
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

    /** How tables and charts sum a measure up. */
    public enum Kind {
        /** A mean for each type. */
        BY_TYPE,
        /** One mean over the types. */
        WEIGHTED_BY_PRIOR,
        /** It is 1 or 0, and is given only as the share of a cell's matches in which it is 1. */
        EVENT
    }

    /** Works the measure out for a match of this type, in micros. */
    @FunctionalInterface
    public interface Formula {
        double of(MatchResult result, long type);
    }

    /** The value under the best static menu, by type in micros, and its symbol. */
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
