package dev.rentbench.algorithms.internal;

import dev.rentbench.algorithms.internal.textbook.TextbookUcb;
import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.internal.confidence.Intervals;
import dev.rentbench.core.internal.confidence.Tallies;
import dev.rentbench.core.internal.leap.IndexLearner;
import dev.rentbench.core.internal.leap.RepeatingLearner;

/**
 * UCB. Only the leader's index moves, so the others wait in order, and the leader is not looked at again until it
 * could have fallen to the runner-up.
 */
public final class Ucb implements IndexLearner, RepeatingLearner {
    public static final Definition<LearnerFactory> DEFINITION = Definition.of(
            "ucb",
            "Upper confidence bounds: plays the highest mean plus radius.",
            new Factory(Ucb::new, TextbookUcb::new));

    private final int actions;
    private final long type;
    private final Intervals intervals;
    private final Tallies tallies;
    private final double[] indices;

    /** A binary heap of all actions but the leader. */
    private final int[] waiting;

    private int leader = 1;

    /** No outcome up to this period can unseat the leader. */
    private long quietUntil;

    private Ucb(Agent agent) {
        actions = agent.game().actions();
        type = agent.type();
        intervals = new Intervals(agent.game().horizon());
        tallies = new Tallies(actions);
        indices = new double[actions];
        waiting = new int[actions - 1];
    }

    @Override
    public int act(long period) {
        return leader;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
        if (period > quietUntil) {
            review(period);
        }
    }

    @Override
    public Tallies tallies() {
        return tallies;
    }

    @Override
    public int cycleLength() {
        return 1;
    }

    @Override
    public int actionAt(int positionInCycle) {
        return leader;
    }

    @Override
    public int periodsToCycleStart() {
        return 0;
    }

    @Override
    public long quietUntil() {
        return quietUntil;
    }

    @Override
    public void observeBlock(Tallies block) {
        tallies.add(leader, block.plays(leader), block.won(leader), block.paid(leader));
    }

    @Override
    public void observeLeap(Tallies block) {
        tallies.addAll(block);
        rankAll();
    }

    private void review(long period) {
        if (period < actions) {
            leader = (int) (period + 1) % actions;
            return;
        }
        if (period == actions) {
            rankAll();
            return;
        }
        long plays = tallies.plays(leader);
        double index = intervals.index(tallies.payoff(leader, type), plays);
        indices[leader] = index;
        int rival = waiting[0];
        if (beats(rival, leader)) {
            sink(0, leader);
            leader = rival;
        } else {
            // Multiplied through by the plays, the lead shrinks by at most this much in a period.
            double worstPeriod = Money.MAX_PRICE + indices[rival];
            double lead = (index - indices[rival] - Intervals.indexError(index)) * (double) plays;
            quietUntil = period + (long) (lead / (worstPeriod + 1));
        }
    }

    private void rankAll() {
        leader = 0;
        for (int action = 0; action < actions; action++) {
            indices[action] = intervals.index(tallies.payoff(action, type), tallies.plays(action));
            if (beats(action, leader)) {
                leader = action;
            }
        }
        for (int slot = waiting.length - 1; slot >= 0; slot--) {
            sink(slot, slot < leader ? slot : slot + 1);
        }
        quietUntil = 0;
    }

    private void sink(int from, int action) {
        int slot = from;
        for (int child = 2 * slot + 1; child < waiting.length; child = 2 * slot + 1) {
            if (child + 1 < waiting.length && beats(waiting[child + 1], waiting[child])) {
                child++;
            }
            if (beats(action, waiting[child])) {
                break;
            }
            waiting[slot] = waiting[child];
            slot = child;
        }
        waiting[slot] = action;
    }

    private boolean beats(int action, int rival) {
        double lead = indices[action] - indices[rival];
        if (Math.abs(lead) > Intervals.indexError(indices[action])) {
            return lead > 0;
        }
        int order = intervals.compareIndices(
                tallies.payoff(action, type), tallies.plays(action), tallies.payoff(rival, type), tallies.plays(rival));
        return order > 0 || (order == 0 && action < rival);
    }
}
