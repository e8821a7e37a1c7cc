package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.Tallies;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * {@link SuccessiveElimination} written as plainly as its definition reads, to test and time the tuned form against.
 */
final class TextbookElimination implements Learner {
    private final Game game;
    private final PhaseRules rules;
    private final long type;
    private final long baselineEnd;
    private final Intervals intervals;
    private final Tallies baseline;
    private final Tallies samples;
    private final List<Integer> active = new ArrayList<>();
    private int position;
    private Optional<OptOut> optOut = Optional.empty();

    TextbookElimination(Agent agent, PhaseRules rules) {
        this.rules = rules;
        game = agent.game();

        type = agent.type();
        baselineEnd = rules.baselinePeriods(game);
        intervals = rules.elimination().orElseThrow();
        baseline = rules.freshTallies(game);
        samples = rules.freshTallies(game);
        IntStream.range(0, game.actions()).forEach(active::add);
    }

    /** Copies in the state of the optimised implementation, so that this plain one can continue the same match. */
    void restore(Tallies baseline, Tallies samples, List<Integer> active, int position, Optional<OptOut> optOut) {
        this.baseline.copyFrom(baseline);
        this.samples.copyFrom(samples);
        this.active.retainAll(active);
        this.position = position;
        this.optOut = optOut;
    }

    @Override
    public int act(long period) {
        if (period <= baselineEnd) {
            return rules.explored(game, period);
        }
        return optOut.isPresent() ? 0 : active.get(position);
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (optOut.isPresent()) {
            return;
        }
        samples.add(action, 1, won, paid);
        if (period <= baselineEnd) {
            baseline.add(action, 1, won, paid);
            return;
        }
        if (rules.drift().isPresent()
                && (!rules.watchesOnlyBest() || action == PhaseRules.bestAction(baseline, type))) {
            optOut = rules.drift().get().test(baseline, samples, action, period);
        }
        if (++position == active.size()) {
            position = 0;
            for (int i = active.size() - 1; i >= 0; i--) {
                if (isBeaten(active.get(i))) {
                    active.remove(i);
                }
            }
        }
    }

    private boolean isBeaten(int action) {
        long payoff = samples.payoff(action, type);
        for (int rival : active) {
            long rivalPayoff = samples.payoff(rival, type);
            if (rivalPayoff > payoff
                    && intervals.disjoint(rivalPayoff, samples.plays(rival), payoff, samples.plays(action), 1)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Optional<OptOut> optOut() {
        return optOut;
    }
}
