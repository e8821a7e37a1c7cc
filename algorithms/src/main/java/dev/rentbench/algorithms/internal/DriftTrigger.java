package dev.rentbench.algorithms.internal;

import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.internal.confidence.Intervals;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.leap.Envelope;
import dev.rentbench.core.internal.leap.Envelope.Quantity;

/** The paper's test: has an action's mean allocation or mean payment left the interval of its baseline? */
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

    void recordBaseline(Tallies tallies) {
        baseline.copyFrom(tallies);
    }

    boolean fires(int action, Tallies now) {
        long plays = now.plays(action);
        long baselinePlays = baseline.plays(action);
        return intervals.disjoint(now.won(action), plays, baseline.won(action), baselinePlays, Money.UNIT)
                || intervals.disjoint(now.paid(action), plays, baseline.paid(action), baselinePlays, 1);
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
