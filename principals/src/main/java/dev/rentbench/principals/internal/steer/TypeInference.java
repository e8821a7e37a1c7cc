package dev.rentbench.principals.internal.steer;

import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Works out from a learner's plays which actions it has not yet dropped, and which types it may still have. A type is
 * ruled out when the learner drops an action that this type would have kept, or keeps one that it would have dropped. A
 * <i>pass</i> is one play of each remaining action.
 */
final class TypeInference {
    /**
     * The margin of error, in micros, when total payoffs are compared. The learner may be part of the way through a
     * pass, so the totals that it compared are known only to within a few plays.
     */
    private static final double SLACK = 4.0 * Money.UNIT;

    /**
     * The relative error that is allowed for in an elimination radius that was assumed, rather than declared by the
     * learner.
     */
    private static final double TOLERANCE = 0.01;

    private final KnownRules knowledge;
    private final Market market;
    private final List<SteeredAction> actions;
    private final BitSet active = new BitSet();
    private final BitSet types = new BitSet();

    /**
     * For each type and action, a number of plays by which a learner of that type would have dropped the action. A
     * learner that plays the action more often does not have that type.
     */
    private final long[][] droppedBy;

    TypeInference(KnownRules knowledge, Market market, List<SteeredAction> actions) {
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

    /**
     * Returns the rank, from 0 for the lowest, of the highest type (value of a win) that the learner may still have.
     */
    int highestType() {
        return types.length() - 1;
    }

    boolean mayBeHighest() {
        return types.get(market.size() - 1);
    }

    /**
     * Records the action to which a learner committed after its opening phase. It rules out the highest type (value of
     * a win) if a buyer of that type would have preferred another action. No other type is tested, because against a
     * learner that commits, the seller's terms depend only on whether it may have the highest type.
     */
    void committedTo(int chosen) {
        active.clear();
        active.set(chosen);
        long top = market.type(market.size() - 1);
        double chosenPayoff = actions.get(chosen).baselinePayoff(top);
        if (market.size() > 1 && actions.stream().anyMatch(action -> action.baselinePayoff(top) > chosenPayoff)) {
            types.clear(market.size() - 1);
        }
    }

    long passes() {
        return active.stream()
                .mapToLong(action -> actions.get(action).plays())
                .max()
                .orElseThrow();
    }

    /**
     * Uses the latest counts of plays to find the actions that the learner has dropped, and rules out the types (values
     * of a win) with which it would have played differently. Call it before the actions' outcomes change, because it
     * extrapolates totals from the current outcomes.
     */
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
        // If no possible value of a win fits the plays, those that fitted until now are kept, because the seller needs
        // one of them to choose its plan.
        if (!contradicted.equals(types)) {
            types.andNot(contradicted);
        }
    }

    /**
     * Returns how many more passes over the actions, up to {@code most}, the learner is sure to make without dropping
     * one, if the current outcomes continue. Returns 0 if the learner's rules were assumed by the user rather than
     * declared by the learner, because nothing is then sure.
     */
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

    /**
     * Returns the best total payoff of any remaining action after this many plays of each, in micros, to a buyer whose
     * value of a win has this rank among the possible values.
     */
    private double leader(int rank, long passes) {
        double best = Double.NEGATIVE_INFINITY;
        for (int action = active.nextSetBit(0); action >= 0; action = active.nextSetBit(action + 1)) {
            best = Math.max(best, actions.get(action).payoffAt(passes, market.type(rank)));
        }
        return best;
    }

    /**
     * Returns how far the action's total payoff trails the best total, {@code leader}, beyond the gap that the learner
     * tolerates, in micros. It assumes that the learner's value of a win has this rank among the possible values. Such
     * a learner drops the action if the result is positive.
     */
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
