package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Deadline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Branches on a summary of the baseline menu, whose size does not depend on the number of actions. A box has one side
 * for each type's best payoff on the menu, the lowest type first. Its last side is for the <em>top price</em>: the
 * highest baseline payment among the highest type's best action and the actions that this type keeps in the first pass.
 * Money is on the paper's scale.
 */
final class PayoffSearch {
    /** The work of a search that gets all of it, in the unit of {@link ObstacleBound#work}. */
    private static final int WORK = 400_000;

    /** A box is ruled out only if it misses a condition by more than this, which allows for rounding. */
    private static final double SLACK = 1e-10;

    private final RuledGame ruled;
    private final int size;
    private final List<ObstacleBound> types;

    /** Each type's bounds so far. Many boxes differ only in sides that a type's bound does not read. */
    private final List<Map<ObstacleBound.Limits, Double>> known;

    private long work;

    /** Prepares to bound the revenue less {@code weight} times the utility of the type of rank {@code weighted}. */
    PayoffSearch(RuledGame ruled, int weighted, double weight) {
        this.ruled = ruled;
        size = ruled.market().size();
        types = IntStream.range(0, size)
                .mapToObj(rank -> new ObstacleBound(ruled, rank, rank == weighted ? weight : 0))
                .toList();
        known = IntStream.range(0, size)
                .<Map<ObstacleBound.Limits, Double>>mapToObj(rank -> new HashMap<>())
                .toList();
    }

    /** Returns the upper bound over all menus, using this share of the work. */
    double greatest(double share, Deadline deadline) {
        double[] most = IntStream.rangeClosed(0, size)
                .mapToDouble(side -> side < size ? ruled.type(side) : Proof.MAX_PAYMENT)
                .toArray();
        return new BoxSearch(BoxSearch.Halving.WIDEST_SIDE, BranchAndBoundProof.SHORTEST_SIDE)
                .add(new Box(new double[size + 1], most), this::over)
                .halveWhile(() -> work < share * WORK && !deadline.cutsShort());
    }

    /** Returns the upper bound over the menus in one box, or −∞ if the box holds none. */
    private double over(Box box) {
        work += size;
        if (!mayHoldAMenu(box)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int rank = 0; rank < size; rank++) {
            ObstacleBound type = types.get(rank);
            double nextMost = rank + 1 < size ? box.most(rank + 1) : 0;
            long before = type.work();
            sum += known.get(rank)
                    .computeIfAbsent(
                            new ObstacleBound.Limits(
                                    box.least(rank), box.most(rank), nextMost, box.least(size), box.most(size)),
                            type::over);
            work += type.work() - before;
        }
        return sum;
    }

    /**
     * Returns whether the box may hold the best payoffs of some menu. As a function of the type, the best payoff is
     * convex, and its slope is an allocation. So the slopes between neighbouring types ascend, and lie between 0 and 1.
     */
    private boolean mayHoldAMenu(Box box) {
        double leastSlope = 0;
        for (int rank = 1; rank < size; rank++) {
            double gap = ruled.type(rank) - ruled.type(rank - 1);
            leastSlope = Math.max(leastSlope, (box.least(rank) - box.most(rank - 1) - SLACK) / gap);
            if (leastSlope > Math.min(1, (box.most(rank) - box.least(rank - 1) + SLACK) / gap)) {
                return false;
            }
        }
        return true;
    }
}
