package dev.rentbench.experiments.results;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * The single action that would have earned the buyer most if it had been played in every auction of a match. It is
 * worked out only against sellers that do not react to the buyer.
 *
 * @param action the action's number, or empty if the utility is only an estimate
 * @param utility the action's mean payoff per auction, in micros (the simulation's unit of money)
 */
public record BestFixed(OptionalInt action, double utility) {
    /**
     * What the buyer's best single action depends on: the seller's label, the buyer's value of a win (its type, in the
     * simulation's unit of money) and the number of auctions.
     */
    public record Key(String principal, long type, long horizon) {
        public static Key of(Cell cell) {
            return new Key(cell.principal(), cell.type().micros(), cell.horizon());
        }
    }

    /**
     * Estimates the mean payoff per auction of the buyer's best single action, from results that share a {@link Key}.
     * Regret is the total by which a learner fell short of that action. So a learner's own mean payoff (its utility)
     * plus its regret per auction gives the action's, apart from the noise in the learner's outcomes.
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
