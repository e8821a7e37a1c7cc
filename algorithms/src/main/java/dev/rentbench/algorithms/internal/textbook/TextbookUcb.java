package dev.rentbench.algorithms.internal.textbook;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Intervals;

/** UCB. */
public final class TextbookUcb implements Learner {
    private final long type;
    private final Intervals intervals;
    private final Sample[] samples;

    public TextbookUcb(Agent agent) {
        type = agent.type();
        intervals = new Intervals(agent.game().horizon());
        samples = Sample.perAction(agent.game());
    }

    @Override
    public int act(long period) {
        if (period <= samples.length) {
            return (int) (period % samples.length);
        }
        int best = 0;
        for (int action = 1; action < samples.length; action++) {
            Sample sample = samples[action];
            if (intervals.compareIndices(
                            sample.payoff(type), sample.plays, samples[best].payoff(type), samples[best].plays)
                    > 0) {
                best = action;
            }
        }
        return best;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        samples[action].add(won, paid);
    }
}
