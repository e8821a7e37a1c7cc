package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;

/** {@link UniformExploration} written as plainly as its definition reads, to test and time the tuned form against. */
final class TextbookUniformExploration implements Learner {
    private final long type;
    private final long explorationEnd;
    private final Optional<Drift> drift;
    private final Tallies firstPhase;
    private final Tallies secondPhase;
    private int chosen;
    private Optional<OptOut> optOut = Optional.empty();

    TextbookUniformExploration(Agent agent, PhaseRules rules) {
        drift = rules.drift();
        type = agent.type();
        explorationEnd = rules.baselinePeriods(agent.game());

        firstPhase = new Tallies(agent.game().actions());
        secondPhase = new Tallies(agent.game().actions());
    }

    /** Copies in the state of the optimised implementation, so that this plain one can continue the same match. */
    void restore(Tallies firstPhase, Tallies secondPhase, int chosen, Optional<OptOut> optOut) {
        this.firstPhase.copyFrom(firstPhase);
        this.secondPhase.copyFrom(secondPhase);
        this.chosen = chosen;
        this.optOut = optOut;
    }

    @Override
    public int act(long period) {
        if (period <= explorationEnd) {
            return (int) (period % firstPhase.actions());
        }
        return optOut.isPresent() ? 0 : chosen;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (period <= explorationEnd) {
            firstPhase.add(action, 1, won, paid);
            if (period == explorationEnd) {
                chosen = PhaseRules.bestAction(firstPhase, type);
            }
        } else if (drift.isPresent() && optOut.isEmpty()) {
            secondPhase.add(action, 1, won, paid);
            optOut = drift.get().test(firstPhase, secondPhase, action, period);
        }
    }

    @Override
    public Optional<OptOut> optOut() {
        return optOut;
    }
}
