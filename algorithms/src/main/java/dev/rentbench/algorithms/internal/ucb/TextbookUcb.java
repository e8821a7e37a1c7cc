package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.spi.Tallies;

/** {@link Ucb} written as plainly as its definition reads, to test and time the tuned form against. */
final class TextbookUcb implements Learner {
    private final long type;
    private final Intervals intervals;
    final Tallies samples;

    TextbookUcb(Agent agent) {
        type = agent.type();
        intervals = new Intervals(agent.game().horizon());
        samples = new Tallies(agent.game().actions());
    }

    @Override
    public int act(long period) {
        if (period <= samples.actions()) {
            return (int) (period % samples.actions());
        }
        int best = 0;
        for (int action = 1; action < samples.actions(); action++) {
            if (intervals.compareIndices(
                            samples.payoff(action, type),
                            samples.plays(action),
                            samples.payoff(best, type),
                            samples.plays(best))
                    > 0) {
                best = action;
            }
        }
        return best;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        samples.add(action, 1, won, paid);
    }
}
