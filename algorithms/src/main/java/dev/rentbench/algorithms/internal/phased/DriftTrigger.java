package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Envelope.Quantity;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a learner's baseline totals and applies the {@link Drift} test to them. It also says how far the test is from
 * firing. For a learner without a trigger, it never fires.
 */
final class DriftTrigger {
    private final @Nullable Drift drift;
    private final boolean watchesOnlyBest;
    final Tallies baseline;
    private int best;

    DriftTrigger(PhaseRules rules, int actions) {
        drift = rules.drift().orElse(null);
        watchesOnlyBest = rules.watchesOnlyBest();
        baseline = new Tallies(actions);
    }

    void recordBaseline(Tallies tallies, long type) {
        baseline.copyFrom(tallies);
        best = PhaseRules.bestAction(tallies, type);
    }

    Optional<OptOut> test(int action, Tallies now, long period) {
        return drift == null || ignores(action) ? Optional.empty() : drift.test(baseline, now, action, period);
    }

    /**
     * Returns a lower bound on how much further the action's total wins and total payment could drift, after {@code
     * ahead} more plays, before the learner would stop buying. It allows for the chance deviation of {@code block}
     * plays. A positive result means that the drift test does not fire. The result is in micros, and is a margin on the
     * totals: the margin on the means times the number of plays.
     */
    double margin(int action, Tallies now, Envelope envelope, long ahead, long block) {
        if (drift == null || ignores(action)) {
            return Double.POSITIVE_INFINITY;
        }
        long plays = now.plays(action) + ahead;
        double share = (double) plays / (double) baseline.plays(action);
        double allocationDrift = ((double) now.won(action) - share * (double) baseline.won(action)) * Money.UNIT
                + envelope.mean(action, Quantity.ALLOCATION) * (double) ahead;
        double paymentDrift = (double) now.paid(action)
                - share * (double) baseline.paid(action)
                + envelope.mean(action, Quantity.PAYMENT) * (double) ahead;
        double allocation = drift.trigger().allocation().ofTotal(plays)
                - Math.abs(allocationDrift)
                - envelope.deviation(action, Quantity.ALLOCATION, block);
        double payment = drift.trigger().payment().ofTotal(plays)
                - Math.abs(paymentDrift)
                - envelope.deviation(action, Quantity.PAYMENT, block);
        return Math.min(allocation, payment) - Intervals.totalError(plays);
    }

    private boolean ignores(int action) {
        return watchesOnlyBest && action != best;
    }
}
