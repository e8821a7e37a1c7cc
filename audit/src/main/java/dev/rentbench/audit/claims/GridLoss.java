package dev.rentbench.audit.claims;

import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.Arrays;

/** Computes the revenue that is lost when allocations must lie on a grid. Money is on the paper's scale. */
final class GridLoss {
    private GridLoss() {}

    /**
     * Returns how much less the seller's best menu earns if its allocations (chances of winning) must be multiples of
     * 1/grid. A buyer accepts an offer that is within epsilon of its best choice. If epsilon is 0 the loss is 0,
     * because the best menu is then a single price, whose allocations are 0 and 1.
     */
    static double ofOptimum(Market market, double epsilon, int grid) {
        return new StaticProblem(market, epsilon, 0).revenue() - new StaticProblem(market, epsilon, grid).revenue();
    }

    /**
     * Returns the revenue lost by rounding each buyer type's allocation (chance of winning) down to a multiple of
     * {@code step}. The paper uses this rounding to bound the cost of limiting allocations to a grid. The allocations
     * must ascend with the type.
     */
    static double ofRounding(Market market, double[] allocations, double step) {
        double[] rounded = Arrays.stream(allocations)
                .map(allocation -> Math.floor(allocation / step) * step)
                .toArray();
        return revenue(market, allocations) - revenue(market, rounded);
    }

    /**
     * Returns the most revenue that these allocations can earn. Each type pays what the type below it pays, plus its
     * own full value for the extra allocation that it gets.
     */
    private static double revenue(Market market, double[] allocations) {
        double payment = 0;
        double revenue = 0;
        for (int rank = 0; rank < market.size(); rank++) {
            double extra = allocations[rank] - (rank == 0 ? 0 : allocations[rank - 1]);
            payment += extra * (double) market.type(rank) / Money.UNIT;
            revenue += market.probability(rank) * payment;
        }
        return revenue;
    }
}
