package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What a learner's plays have shown: which actions it still has, and which types it may be. */
final class Inference {
    /** In micros. Totals at a count are known to within a few plays, as a pass may be under way. */
    private static final double SLACK = 4.0 * Money.UNIT;

    /** How far off a radius may be that the learner did not declare. */
    private static final double TOLERANCE = 0.01;

    private final Knowledge knowledge;
    private final Market market;
    private final List<SteeredAction> actions;
    private final BitSet active = new BitSet();
    private final BitSet types = new BitSet();

    /** For each type and action, a count of plays by which the type would have dropped it. */
    private final long[][] droppedBy;

    Inference(Knowledge knowledge, Market market, List<SteeredAction> actions) {
        this.knowledge = knowledge;
        this.market = market;
        this.actions = actions;
        active.set(0, actions.size());
        types.set(0, market.size());
        droppedBy = new long[market.size()][actions.size()];
        Arrays.stream(droppedBy).forEach(counts -> Arrays.fill(counts, Game.MAX_HORIZON));
    }

    BitSet active() {
        return active;
    }

    int highestType() {
        return types.length() - 1;
    }

    boolean mayBeHighest() {
        return types.get(market.size() - 1);
    }

    /** For a learner that keeps to the baseline's best action. Only the highest type is ever asked about. */
    void committedTo(int chosen) {
        active.clear();
        active.set(chosen);
        long top = market.type(market.size() - 1);
        if (market.size() > 1
                && actions.stream()
                        .anyMatch(action ->
                                action.baselinePayoff(top) > actions.get(chosen).baselinePayoff(top))) {
            types.clear(market.size() - 1);
        }
    }

    long passes() {
        return active.stream()
                .mapToLong(action -> actions.get(action).plays())
                .max()
                .orElseThrow();
    }

    /** Reads the counts, while the outcomes that brought them still hold. */
    void update() {
        long passes = passes();
        BitSet contradicted = new BitSet();
        int[] gone = active.stream()
                .filter(action -> actions.get(action).plays() < passes - 1)
                .toArray();
        for (int rank = types.nextSetBit(0); rank >= 0; rank = types.nextSetBit(rank + 1)) {
            for (int action : gone) {
                long last = actions.get(action).plays();
                if (excess(rank, action, last, leader(rank, last)) < -doubt(rank, last)) {
                    contradicted.set(rank);
                }
            }
        }
        Arrays.stream(gone).forEach(active::clear);
        for (int rank = types.nextSetBit(0); rank >= 0; rank = types.nextSetBit(rank + 1)) {
            if (keepsWhatItShouldHaveDropped(rank, passes)) {
                contradicted.set(rank);
            }
        }
        // A learner that fits no type is still steered as the one that fitted longest.
        if (!contradicted.equals(types)) {
            types.andNot(contradicted);
        }
    }

    /** How many more passes, up to {@code most}, are sure to drop nothing under the present outcomes. */
    long quietPasses(long most) {
        long passes = passes();
        return knowledge.exact() && keepsAll(passes) ? Bisection.last(most, more -> keepsAll(passes + more)) : 0;
    }

    private boolean keepsWhatItShouldHaveDropped(int rank, long passes) {
        double leader = leader(rank, passes);
        boolean keeps = false;
        for (int action = active.nextSetBit(0); action >= 0; action = active.nextSetBit(action + 1)) {
            if (excess(rank, action, passes, leader) > doubt(rank, passes)) {
                droppedBy[rank][action] = Math.min(droppedBy[rank][action], passes + 1);
            }
            keeps |= actions.get(action).plays() > droppedBy[rank][action];
        }
        return keeps;
    }

    private boolean keepsAll(long passes) {
        for (int rank = types.nextSetBit(0); rank >= 0; rank = types.nextSetBit(rank + 1)) {
            double leader = leader(rank, passes);
            for (int action = active.nextSetBit(0); action >= 0; action = active.nextSetBit(action + 1)) {
                if (excess(rank, action, passes, leader) > -SLACK) {
                    return false;
                }
            }
        }
        return true;
    }

    private double leader(int rank, long passes) {
        double best = Double.NEGATIVE_INFINITY;
        for (int action = active.nextSetBit(0); action >= 0; action = active.nextSetBit(action + 1)) {
            best = Math.max(best, actions.get(action).payoffAt(passes, market.type(rank)));
        }
        return best;
    }

    /** By how much more than the type tolerates the action trails the leader. */
    private double excess(int rank, int action, long passes, double leader) {
        return leader - actions.get(action).payoffAt(passes, market.type(rank)) - tolerated(rank, passes);
    }

    private double doubt(int rank, long passes) {
        return SLACK + (knowledge.exact() ? 0 : TOLERANCE * tolerated(rank, passes));
    }

    private double tolerated(int rank, long passes) {
        return 2 * knowledge.of(rank).elimination().orElseThrow().ofTotal(passes);
    }
}
