package dev.rentbench.reports.results;

import dev.rentbench.core.engine.MatchResult;
import java.util.Optional;

/** A cell's finished matches in sum. Money is in micros. */
public record CellSummary(
        Cell cell,
        int replications,
        Estimate utility,
        Estimate revenue,
        Estimate regret,
        double triggerRate,
        long nanos,
        double leapt) {

    /** Takes matches one at a time, in constant memory. */
    public static final class Accumulator {
        private final Cell cell;
        private final Estimate.Accumulator utility = new Estimate.Accumulator();
        private final Estimate.Accumulator revenue = new Estimate.Accumulator();
        private final Estimate.Accumulator regret = new Estimate.Accumulator();
        private int matches;
        private int triggers;
        private long nanos;
        private double leapt;

        public Accumulator(Cell cell) {
            this.cell = cell;
        }

        public void add(Played played) {
            MatchResult result = played.result();
            utility.add(result.utility(cell.type().micros()));
            revenue.add(result.revenue());
            regret.add(result.regret());
            matches++;
            triggers += result.triggeredAt().isPresent() ? 1 : 0;
            nanos += played.nanos();
            leapt += (double) result.leapt();
        }

        /** Empty if no match has finished. */
        public Optional<CellSummary> summary() {
            return matches == 0
                    ? Optional.empty()
                    : Optional.of(new CellSummary(
                            cell,
                            matches,
                            utility.estimate(),
                            revenue.estimate(),
                            regret.estimate(),
                            (double) triggers / matches,
                            nanos,
                            leapt));
        }
    }

    public double periods() {
        return (double) cell.horizon() * replications;
    }

    public double nanosPerPeriod() {
        return (double) nanos / periods();
    }
}
