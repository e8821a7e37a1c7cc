package dev.rentbench.algorithms.internal.textbook;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Intervals;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** UE-SE-T; with a baseline of no plays, SE. */
public final class TextbookElimination implements Learner {
    private final long type;
    private final long baselineEnd;
    private final Intervals intervals;
    private final Sample[] baseline;
    private final Sample[] samples;
    private final List<Integer> active = new ArrayList<>();
    private int position;
    private OptionalLong triggeredAt = OptionalLong.empty();

    public TextbookElimination(Agent agent, long baselinePlays) {
        type = agent.type();
        baselineEnd = baselinePlays * agent.game().actions();
        intervals = new Intervals(agent.game().horizon());
        baseline = Sample.perAction(agent.game());
        samples = Sample.perAction(agent.game());
        IntStream.range(0, samples.length).forEach(active::add);
    }

    @Override
    public int act(long period) {
        if (period <= baselineEnd) {
            return (int) (period % samples.length);
        }
        return triggeredAt.isPresent() ? 0 : active.get(position);
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (triggeredAt.isPresent()) {
            return;
        }
        samples[action].add(won, paid);
        if (period <= baselineEnd) {
            baseline[action].add(won, paid);
        } else if (baselineEnd > 0 && samples[action].differsFrom(baseline[action], intervals)) {
            triggeredAt = OptionalLong.of(period);
        } else if (++position == active.size()) {
            position = 0;
            for (int i = active.size() - 1; i >= 0; i--) {
                if (isBeaten(samples[active.get(i)])) {
                    active.remove(i);
                }
            }
        }
    }

    private boolean isBeaten(Sample sample) {
        for (int action : active) {
            Sample rival = samples[action];
            if (rival.payoff(type) > sample.payoff(type)
                    && intervals.disjoint(rival.payoff(type), rival.plays, sample.payoff(type), sample.plays, 1)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public OptionalLong triggeredAt() {
        return triggeredAt;
    }
}
