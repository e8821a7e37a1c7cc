package dev.rentbench.audit.menu;

import dev.rentbench.core.Money;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import java.util.List;
import java.util.Optional;

/**
 * The best menu for a single auction, as the {@code menu} command reports it. Money is in the user's currency.
 *
 * @param epsilon how much less utility than its best choice would give a type may accept
 * @param grid allocations must be multiples of 1/grid; 0 if they are unrestricted
 * @param revenue the most that any menu earns
 * @param menuRevenue what the menu in {@code rows} earns, which is less than {@code revenue} if ties were broken
 * @param rows one row for each type, in the order that the user gave the types
 */
public record MenuSolution(
        double epsilon, int grid, boolean tiesBroken, double revenue, double menuRevenue, List<Row> rows) {
    /** The solver's last digits are noise, so its results are rounded to multiples of 1/PRECISION. */
    private static final double PRECISION = 1e8;

    /**
     * The result for one type of buyer: the chance of a win and the payment that it gets from one price list that
     * maximises the seller's revenue, and its lowest utility under any such list.
     */
    public record Row(AgentType type, double allocation, double payment, double leastUtility) {}

    /**
     * Finds the best menu. Both {@code epsilon} and {@code tieCost} are on the paper's scale, where the highest price
     * is 1/2.
     *
     * @param tieCost if present, up to this much revenue is given up so that each type has only one best choice
     */
    public static MenuSolution of(Population population, double epsilon, int grid, Optional<Double> tieCost) {
        double unit = population.money().fromMicros(Money.UNIT);
        StaticProblem problem = new StaticProblem(population.market(), Math.min(1, epsilon), grid);
        List<StaticProblem.Item> optimal = problem.menu().stream()
                .map(item -> new StaticProblem.Item(rounded(item.allocation()), rounded(item.payment())))
                .toList();
        List<StaticProblem.Item> menu =
                tieCost.map(cost -> TieBreaking.perturb(problem, optimal, cost)).orElse(optimal);
        List<Double> least = problem.leastUtilities();
        List<Row> rows = population.types().stream()
                .map(type -> {
                    int rank = population.market().rankOf(type.micros());
                    return new Row(
                            type,
                            menu.get(rank).allocation(),
                            menu.get(rank).payment() * unit,
                            rounded(least.get(rank)) * unit);
                })
                .toList();
        return new MenuSolution(
                epsilon * unit,
                grid,
                tieCost.isPresent(),
                rounded(problem.revenue()) * unit,
                rounded(problem.revenueOf(menu)) * unit,
                rows);
    }

    /** Rounds away the solver's noise. Adding 0.0 turns a negative zero into a plain one, so that it prints as 0. */
    private static double rounded(double value) {
        return Math.rint(value * PRECISION) / PRECISION + 0.0;
    }
}
