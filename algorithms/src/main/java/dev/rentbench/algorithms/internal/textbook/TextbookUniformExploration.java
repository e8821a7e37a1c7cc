package dev.rentbench.algorithms.internal.textbook;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.internal.confidence.Intervals;
import java.util.OptionalLong;

/** UE and UE-T. */
public final class TextbookUniformExploration implements Learner {
    private final long type;
    private final long explorationEnd;
    private final boolean triggers;
    private final Intervals intervals;
    private final Sample[] firstPhase;
    private final Sample secondPhase = new Sample();
    private int chosen;
    private OptionalLong triggeredAt = OptionalLong.empty();

    public TextbookUniformExploration(Agent agent, long explorationPlays, boolean triggers) {
        this.triggers = triggers;
        type = agent.type();
        explorationEnd = explorationPlays * agent.game().actions();
        intervals = new Intervals(agent.game().horizon());
        firstPhase = Sample.perAction(agent.game());
    }

    @Override
    public int act(long period) {
        if (period <= explorationEnd) {
            return (int) (period % firstPhase.length);
        }
        return triggeredAt.isPresent() ? 0 : chosen;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (period <= explorationEnd) {
            firstPhase[action].add(won, paid);
            if (period == explorationEnd) {
                chooseBest();
            }
        } else if (triggers && triggeredAt.isEmpty()) {
            secondPhase.add(won, paid);
            if (secondPhase.differsFrom(firstPhase[chosen], intervals)) {
                triggeredAt = OptionalLong.of(period);
            }
        }
    }

    private void chooseBest() {
        for (int action = 1; action < firstPhase.length; action++) {
            if (firstPhase[action].payoff(type) > firstPhase[chosen].payoff(type)) {
                chosen = action;
            }
        }
    }

    @Override
    public OptionalLong triggeredAt() {
        return triggeredAt;
    }
}
