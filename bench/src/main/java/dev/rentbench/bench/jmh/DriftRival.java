package dev.rentbench.bench.jmh;

import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;

/**
 * Rivals of the drift test of {@code ue-t}, for the {@link Confidence} benchmark. Each plays one action, and opts out
 * when the action's share of wins or mean payment has moved too far from its baseline. They test after every play, and
 * compute only in doubles.
 */
abstract class DriftRival implements Learner {
    private final Rules.Trigger trigger;
    private final int watched;

    // The baseline's means are in micros, and a win counts as Money.UNIT of them.
    private final double baselineAllocation;
    private final double baselinePayment;

    private long plays;
    private long totalWon;
    private long totalPaid;
    private Optional<OptOut> optOut = Optional.empty();

    private DriftRival(Rules.Trigger trigger, int action, Tallies baseline, Tallies sinceBaseline) {
        this.trigger = trigger;
        watched = action;
        baselineAllocation = (double) baseline.won(action) * Money.UNIT / (double) baseline.plays(action);
        baselinePayment = (double) baseline.paid(action) / (double) baseline.plays(action);
        plays = sinceBaseline.plays(action);
        totalWon = sinceBaseline.won(action);
        totalPaid = sinceBaseline.paid(action);
    }

    /** Returns whether the mean of a total over this many plays is further from the baseline's than the radius. */
    abstract boolean hasDrifted(double total, double plays, double baselineMean, Rules.Radius radius);

    @Override
    public final int act(long period) {
        return optOut.isPresent() ? 0 : watched;
    }

    @Override
    public final void observe(long period, int action, int won, long paid) {
        if (optOut.isPresent()) {
            return;
        }
        plays++;
        totalWon += won;
        totalPaid += paid;
        if (hasDrifted((double) totalWon * Money.UNIT, (double) plays, baselineAllocation, trigger.allocation())
                || hasDrifted((double) totalPaid, (double) plays, baselinePayment, trigger.payment())) {
            optOut = Optional.of(new OptOut(period, "the action's outcomes have drifted"));
        }
    }

    @Override
    public final Optional<OptOut> optOut() {
        return optOut;
    }

    /** Computes the mean and its confidence radius anew each time, as the textbook definition does. */
    static final class Recomputed extends DriftRival {
        Recomputed(Rules.Trigger trigger, int action, Tallies baseline, Tallies sinceBaseline) {
            super(trigger, action, baseline, sinceBaseline);
        }

        @Override
        boolean hasDrifted(double total, double plays, double baselineMean, Rules.Radius radius) {
            return Math.abs(total / plays - baselineMean) > radius.lasting() + radius.shrinking() / Math.sqrt(plays);
        }
    }

    /** Compares totals and squares both sides, and so needs no square root or division. */
    static final class Squared extends DriftRival {
        Squared(Rules.Trigger trigger, int action, Tallies baseline, Tallies sinceBaseline) {
            super(trigger, action, baseline, sinceBaseline);
        }

        @Override
        boolean hasDrifted(double total, double plays, double baselineMean, Rules.Radius radius) {
            double excess = Math.abs(total - baselineMean * plays) - radius.lasting() * plays;
            return excess > 0 && excess * excess > radius.shrinking() * radius.shrinking() * plays;
        }
    }
}
