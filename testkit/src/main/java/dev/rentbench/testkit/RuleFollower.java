package dev.rentbench.testkit;

import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A reference learner that follows the description in {@link Rules} literally. It shares no code with any real learner,
 * so it can be used to check them.
 */
final class RuleFollower implements Learner {
    /**
     * If a distance is within this many micros of the radius that it is compared with, rounding error may decide the
     * comparison.
     */
    private static final double TOO_CLOSE = 1e-6;

    private final Game game;
    private final long type;
    private final Rules rules;
    private final long baselineEnd;
    private final Tallies baseline;

    /** The totals on which the learner's tests for elimination and for drift are run. */
    private final Tallies tested;

    private final List<Integer> active;
    private int position;
    private boolean optedOut;
    private boolean unsure;

    RuleFollower(Game game, long type, Rules rules) {
        this.game = game;
        this.type = type;
        this.rules = rules;
        baselineEnd = rules.baselinePeriods(game);
        baseline = new Tallies(game.actions());
        baseline.add(0, rules.exploresActionZero() ? 0 : rules.baselinePlays(), 0, 0);
        tested = new Tallies(game.actions());
        active = new ArrayList<>(IntStream.range(0, game.actions()).boxed().toList());
    }

    /**
     * Returns whether some comparison so far was so close that rounding error may have decided it. From then on, a
     * correct learner may play differently from this one.
     */
    boolean isUnsure() {
        return unsure;
    }

    @Override
    public int act(long period) {
        if (period <= baselineEnd) {
            return (int)
                    (rules.exploresActionZero() ? period % game.actions() : 1 + (period - 1) % (game.actions() - 1));
        }
        return optedOut ? 0 : active.get(position);
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        if (period <= baselineEnd) {
            baseline.add(action, 1, won, paid);
            if (period == baselineEnd) {
                endBaseline();
            }
        } else if (!optedOut) {
            tested.add(action, 1, won, paid);
            optedOut = rules.trigger().isPresent() && drifted(rules.trigger().get(), action);
            position = (position + 1) % active.size();
            if (position == 0) {
                rules.elimination().ifPresent(this::eliminate);
            }
        }
    }

    private void endBaseline() {
        if (rules.elimination().isPresent()) {
            tested.copyFrom(baseline);
        } else {
            active.retainAll(List.of(bestAction(baseline)));
        }
    }

    private boolean drifted(Rules.Trigger trigger, int action) {
        long plays = tested.plays(action);
        double allocation = (double) tested.won(action) / (double) plays
                - (double) baseline.won(action) / (double) baseline.plays(action);
        double payment = (double) tested.paid(action) / (double) plays
                - (double) baseline.paid(action) / (double) baseline.plays(action);
        return exceeds(Math.abs(allocation) * Money.UNIT, trigger.allocation().ofMean(plays))
                || exceeds(Math.abs(payment), trigger.payment().ofMean(plays));
    }

    private void eliminate(Rules.Radius radius) {
        if (active.size() > 1) {
            long plays = tested.plays(active.get(0));
            long best = tested.payoff(bestAction(tested), type);
            double allowed = 2 * radius.ofMean(plays);
            active.removeIf(action -> exceeds((double) (best - tested.payoff(action, type)) / (double) plays, allowed));
        }
    }

    /** Returns the remaining action with the highest total payoff, or the lowest-numbered one in a tie. */
    private int bestAction(Tallies totals) {
        int best = active.get(0);
        for (int action : active) {
            best = totals.payoff(action, type) > totals.payoff(best, type) ? action : best;
        }
        return best;
    }

    private boolean exceeds(double distance, double radius) {
        unsure |= distance > 0 && Math.abs(distance - radius) < TOO_CLOSE;
        return distance > radius;
    }
}
