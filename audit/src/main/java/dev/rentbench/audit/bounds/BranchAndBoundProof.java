package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Market;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Proves bounds for a learner that eliminates actions, from a search by branch and bound over its baseline menu. Money
 * is on the paper's scale.
 */
record BranchAndBoundProof(Market market, Search search) implements Proof {
    /** A search does not halve a range of payments, allocations or payoffs that is this short. */
    static final double SHORTEST_SIDE = 1e-6;

    /** Each weight that is tried for a floor gets this share of the ceiling's work, divided among the types. */
    private static final double FLOOR_SHARE = 2.0 / 3;

    // A floor is computed for several weights λ on the type's utility. The first is FIRST_WEIGHT times the type's
    // probability, and up to MORE_WEIGHTS halvings or doublings follow.
    private static final double FIRST_WEIGHT = 0.4;
    private static final int MORE_WEIGHTS = 4;

    /** A search over all baseline menus. */
    @FunctionalInterface
    interface Search {
        /**
         * Returns an upper bound on the revenue less {@code weight} times the utility of the type whose rank is {@code
         * weighted}. The search may do this share of its usual work.
         */
        double greatest(int weighted, double weight, double share);
    }

    /** Returns a proof for each search that applies to these rules, starting with the one for any number of actions. */
    static List<Proof> of(RuledGame ruled, Deadline deadline) {
        if (!ruled.eliminates() || ruled.baselinePeriods() > ruled.horizon()) {
            return List.of();
        }
        Proof byPayoffs = new BranchAndBoundProof(
                ruled.market(),
                (weighted, weight, share) -> new PayoffSearch(ruled, weighted, weight).greatest(share, deadline));
        Proof byWholeMenu = new BranchAndBoundProof(
                ruled.market(),
                (weighted, weight, share) -> new WholeMenuSearch(ruled, weighted, weight).greatest(share, deadline));
        return ruled.game().actions() <= WholeMenuSearch.MOST_ACTIONS
                ? List.of(byPayoffs, byWholeMenu)
                : List.of(byPayoffs);
    }

    @Override
    public double ceiling() {
        return search.greatest(NO_TYPE, 0, 1);
    }

    /**
     * Finds a lower bound on one buyer type's utility with a Lagrange multiplier λ > 0. If revenue − λ·utility is at
     * most B on every menu, then the utility is at least (revenue − B) / λ. The method tries a few values of λ and
     * returns the highest bound.
     */
    @Override
    public double utilityFloor(int rank, double revenue, int sharedAmong) {
        DoubleUnaryOperator floor =
                weight -> (revenue - search.greatest(rank, weight, FLOOR_SHARE / sharedAmong)) / weight;
        double weight = FIRST_WEIGHT * Math.max(SHORTEST_SIDE, market.probability(rank));
        double best = floor.applyAsDouble(weight);
        double factor = 0.5;
        for (int tried = 0; tried < MORE_WEIGHTS; tried++) {
            double other = floor.applyAsDouble(weight * factor);
            if (other > best) {
                best = other;
                weight *= factor;
            } else if (tried == 0) {
                factor = 1 / factor;
            } else {
                break;
            }
        }
        return best;
    }
}
