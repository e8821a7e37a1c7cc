package dev.rentbench.audit.menu;

import dev.rentbench.core.Money;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.AgentType;
import java.util.List;
import java.util.Optional;

/**
 * The one-shot problem's answer, in the user's currency.
 *
 * @param epsilon by how much a type may fall short of a best response
 * @param grid allocations are multiples of one over this; 0 for no such limit
 * @param rows in the order that the user gave the types
 * @param menuRevenue what these rows earn, which is less than {@code revenue} if ties were broken
 */
public record MenuSolution(
        double epsilon, int grid, boolean tiesBroken, double revenue, double menuRevenue, List<Row> rows) {
    /** The solver's last digits are noise, so its results are rounded to one over this. */
    private static final double PRECISION = 1e8;

    /** A type's item in one optimal menu, and its least utility in any. */
    public record Row(AgentType type, double allocation, double payment, double leastUtility) {}

    /**
     * Solves it. The two amounts are on the paper's scale.
     *
     * @param tieCost the most revenue to give up to make every best response unique, if that is wanted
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

    /** Adding 0 turns −0 into 0. */
    private static double rounded(double value) {
        return Math.rint(value * PRECISION) / PRECISION + 0.0;
    }
}
