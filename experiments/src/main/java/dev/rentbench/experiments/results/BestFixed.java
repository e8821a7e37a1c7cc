package dev.rentbench.experiments.results;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.Replay;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.List;
import java.util.OptionalInt;

/**
 * The one action that would have earned a type most over a whole match, against a principal that does not adapt.
 *
 * @param action empty in a store that did not keep it, where the utility is estimated
 * @param utility in micros a period
 */
public record BestFixed(OptionalInt action, double utility) {
    /** What it depends on. */
    public record Key(String principal, long type, long horizon) {
        public static Key of(Cell cell) {
            return new Key(cell.principal(), cell.type().micros(), cell.horizon());
        }
    }

    /** Exact, from the principal's menus or its log. */
    public static BestFixed of(Match match) {
        Principal principal = match.principal().create(match.briefing());
        long horizon = match.game().horizon();
        double[] totals = new double[match.game().actions()];
        for (long first = 1; first <= horizon; ) {
            Mechanism mechanism = principal.mechanism(first);
            long last = principal instanceof SteadyPrincipal steady
                    ? Math.min(horizon, steady.steadyUntil(first))
                    : horizon;
            long periods = last - first + 1;
            for (int action = 0; action < totals.length; action++) {
                totals[action] += mechanism instanceof Replay replay
                        ? (double) replay.totalPayoff(action, match.type(), first, periods)
                        : ((Menu) mechanism).lottery(action).meanPayoff(match.type()) * (double) periods;
            }
            first = last + 1;
        }
        int best = 0;
        for (int action = 1; action < totals.length; action++) {
            best = totals[action] > totals[best] ? action : best;
        }
        return new BestFixed(OptionalInt.of(best), totals[best] / (double) horizon);
    }

    /** Regret is the distance from it, so each learner's cell gives it but for the luck of its draws. */
    static BestFixed estimatedFrom(List<CellSummary> cells) {
        return new BestFixed(
                OptionalInt.empty(),
                cells.stream()
                        .mapToDouble(cell -> cell.means().get(Measure.UTILITY).mean()
                                + cell.means().get(Measure.REGRET).mean()
                                        / (double) cell.cell().horizon())
                        .average()
                        .orElse(Double.NaN));
    }
}
