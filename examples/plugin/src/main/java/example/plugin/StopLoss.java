package example.plugin;

import dev.rentbench.core.Agent;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;

/**
 * A learner that leaps. It tries every action in turn, keeps the best, and opts out for good once its total payoff has
 * fallen a set amount since. So its cycle is all the actions at first, and a single one after that.
 */
final class StopLoss implements CycleLearner {
    private final long type;
    private final long limit;
    private final long trialsEnd;
    private final Tallies trials;
    private long played;
    private int chosen;

    /** The total payoff since the trials, in micros. */
    private long payoff;

    StopLoss(Agent agent, long trialsEach, long limit) {
        this.limit = limit;
        type = agent.type();
        trials = new Tallies(agent.game().actions());
        trialsEnd = trialsEach * trials.actions();
    }

    @Override
    public int act(long period) {
        return actionAt((int) (played % cycleLength()));
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (isTrying()) {
            trials.add(action, 1, won, paid);
        } else {
            payoff += type * won - paid;
        }
        played = period;
        if (period == trialsEnd) {
            chosen = bestInTrials();
        } else if (payoff < -limit) {
            chosen = 0;
        }
    }

    @Override
    public int cycleLength() {
        return isTrying() ? trials.actions() : 1;
    }

    @Override
    public int actionAt(int positionInCycle) {
        return isTrying() ? positionInCycle : chosen;
    }

    @Override
    public int periodsToCycleStart() {
        return Math.floorMod(-played, cycleLength());
    }

    /**
     * Returns the last period that the engine may skip as part of a block. The learner picks its best action when its
     * last trial period ends, so that period must be played on its own.
     */
    @Override
    public long plannedUntil() {
        return isTrying() ? trialsEnd - 1 : Long.MAX_VALUE;
    }

    /**
     * Returns whether the learner is sure not to reach its loss limit, and so change its action, in the next {@code
     * cycles} periods. Its expected total payoff is lowest at the start or the end of those periods, and the envelope
     * bounds how far chance can take the real total below that.
     */
    @Override
    public boolean keepsCycle(Envelope envelope, long cycles) {
        if (isTrying() || chosen == 0) {
            return true;
        }
        double trend = envelope.mean(chosen, Envelope.Quantity.PAYOFF) * (double) cycles;
        double deviation = envelope.deviation(chosen, Envelope.Quantity.PAYOFF, cycles);
        return (double) (payoff + limit) + Math.min(0, trend) - deviation >= 0;
    }

    @Override
    public void observeBlock(long lastPeriod, Tallies block) {
        if (isTrying()) {
            trials.addAll(block);
        } else {
            payoff += block.payoff(chosen, type);
        }
        played = lastPeriod;
    }

    private boolean isTrying() {
        return played < trialsEnd;
    }

    private int bestInTrials() {
        int best = 0;
        for (int action = 1; action < trials.actions(); action++) {
            best = trials.payoff(action, type) > trials.payoff(best, type) ? action : best;
        }
        return best;
    }
}
