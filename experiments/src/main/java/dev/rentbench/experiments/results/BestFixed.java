package dev.rentbench.experiments.results;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * The single action that would have earned a type most if it had been played for a whole match. It is worked out only
 * against principals that do not adapt.
 *
 * @param action the action's number, or empty if the utility is only an estimate
 * @param utility the action's mean payoff per period, in micros
 */
public record BestFixed(OptionalInt action, double utility) {
    /** What a best fixed action depends on: the principal's label, the type in micros and the horizon. */
    public record Key(String principal, long type, long horizon) {
        public static Key of(Cell cell) {
            return new Key(cell.principal(), cell.type().micros(), cell.horizon());
        }
    }

    /**
     * Estimates the best fixed action's utility from the results of cells that share a {@link Key}. Regret is the total
     * by which a learner fell short of that action, so utility plus regret per period gives the action's utility, apart
     * from the noise in the learner's outcomes.
     */
    static BestFixed estimatedFrom(List<CellSummary> cells) {
        DoubleStream utilities = cells.stream().mapToDouble(summary -> {
            double regret = summary.means().get(Measure.REGRET).mean();
            double utility = summary.means().get(Measure.UTILITY).mean();
            return utility + regret / (double) summary.cell().horizon();
        });
        return new BestFixed(OptionalInt.empty(), utilities.average().orElse(Double.NaN));
    }
}
