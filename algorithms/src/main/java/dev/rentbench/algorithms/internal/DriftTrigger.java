package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.internal.confidence.Drift;
import dev.rentbench.core.internal.confidence.Intervals;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.leap.Envelope;
import dev.rentbench.core.internal.leap.Envelope.Quantity;
import java.util.Optional;

/** A baseline, the paper's {@link Drift} test against it, and how far that test is from firing. */
final class DriftTrigger {
    private final Intervals intervals;
    private final Tallies baseline;

    DriftTrigger(Intervals intervals, int actions) {
        this.intervals = intervals;
        baseline = new Tallies(actions);
    }

    /** The first phase of a learner that has this trigger, or none, after so many plays of each action. */
    static Baseline declare(Game game, long plays, boolean triggers) {
        return new Baseline(plays * game.actions(), triggers ? new Intervals(game.horizon()).radius(plays) : 0);
    }

    Tallies baseline() {
        return baseline;
    }

    void recordBaseline(Tallies tallies) {
        baseline.copyFrom(tallies);
    }

    Optional<OptOut> test(int action, Tallies now, long period) {
        return Drift.test(intervals, baseline, now, action, period);
    }

    /** As {@link CyclicLearner#margin}, for one action. The test is multiplied through by the number of plays. */
    double margin(int action, Tallies now, Envelope envelope, long ahead, long block) {
        long plays = now.plays(action) + ahead;
        double share = (double) plays / (double) baseline.plays(action);
        double allocationDrift = ((double) now.won(action) - share * (double) baseline.won(action)) * Money.UNIT
                + envelope.mean(action, Quantity.ALLOCATION) * (double) ahead;
        double paymentDrift = (double) now.paid(action)
                - share * (double) baseline.paid(action)
                + envelope.mean(action, Quantity.PAYMENT) * (double) ahead;
        double drift = Math.max(
                Math.abs(allocationDrift) + envelope.deviation(action, Quantity.ALLOCATION, block),
                Math.abs(paymentDrift) + envelope.deviation(action, Quantity.PAYMENT, block));
        double allowed = share * intervals.radiusOfTotal(baseline.plays(action)) + intervals.radiusOfTotal(plays);
        return allowed - drift - Intervals.totalError(plays);
    }
}
