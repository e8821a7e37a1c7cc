package dev.rentbench.audit.claims;

import dev.rentbench.audit.menu.StaticProblem;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.Arrays;

/** The revenue that a grid of allocations costs, on the paper's scale. */
final class GridLoss {
    private GridLoss() {}

    /** Between the best menus off and on the grid. It is 0 if ε is, since a posted price lies on every grid. */
    static double ofOptimum(Market market, double epsilon, int grid) {
        return new StaticProblem(market, epsilon, 0).revenue() - new StaticProblem(market, epsilon, grid).revenue();
    }

    /** From rounding ascending allocations down to multiples of a step, which is how the paper proves its bound. */
    static double ofRounding(Market market, double[] allocations, double step) {
        double[] rounded = Arrays.stream(allocations)
                .map(allocation -> Math.floor(allocation / step) * step)
                .toArray();
        return revenue(market, allocations) - revenue(market, rounded);
    }

    /** Each type pays its full value for what it gets beyond the type below, which is the most that it will. */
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
