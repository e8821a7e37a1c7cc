package dev.rentbench.audit.bounds;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.audit.search.Deadline;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Branches on every term of a small baseline menu. Unlike {@link PayoffSearch}, it knows that all the types share the
 * same few actions, so it is the tighter of the two when there are about as many types as actions, or more.
 */
final class WholeMenuSearch {
    /** With more actions than this, it would take too many boxes to beat the other bounds. */
    static final int MOST_ACTIONS = 4;

    /** How often one type's bound over one box may be computed in a search that gets the whole work. */
    private static final int WORK = 600_000;

    private final RuledGame ruled;
    private final List<DropOrderBound> types;
    private long work;

    /** Prepares to bound the revenue less {@code weight} times the utility of the type of rank {@code weighted}. */
    WholeMenuSearch(RuledGame ruled, int weighted, double weight) {
        this.ruled = ruled;
        types = IntStream.range(0, ruled.market().size())
                .mapToObj(rank -> new DropOrderBound(ruled, rank, rank == weighted ? weight : 0))
                .toList();
    }

    /** Returns the upper bound over all menus, using this share of the work. */
    double greatest(double share, Deadline deadline) {
        return new BoxSearch(BoxSearch.Halving.BEST_SIDE, BranchAndBoundProof.SHORTEST_SIDE)
                .add(MenuBox.everyMenu(ruled.game().actions()).box(), box -> over(new MenuBox(box)))
                .halveWhile(() -> work < share * WORK && !deadline.cutsShort());
    }

    private double over(MenuBox menus) {
        work += types.size();
        if (!menus.hasAscendingPayments()) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (DropOrderBound type : types) {
            sum += type.over(menus);
        }
        return sum;
    }
}
