package dev.rentbench.bench.menu;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/**
 * The principal's best direct mechanism, as a linear programme. Money is on the paper's scale.
 *
 * @param epsilon by how much a type's item may fall short of its best response or of opting out
 * @param grid allocations are multiples of one over this; 0 for no such limit
 */
public record StaticProblem(Market market, double epsilon, int grid) {
    /** The programme has a constraint for each pair of types. */
    public static final int MOST_TYPES = 40;

    /** Revenues this close count as equal. The solver may find the closest too fine, and is then given the next. */
    private static final List<Double> TIES = List.of(1e-11, 1e-10, 1e-9, 1e-8, 1e-7);

    private static final long PATIENCE_MILLIS = 60_000;

    static {
        // Otherwise ojAlgo prints a notice on stdout about hardware that it has no profile for.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    /** What a type gets. */
    public record Item(double allocation, double payment) {
        public double utility(double type) {
            return type * allocation - payment;
        }
    }

    public StaticProblem {
        if (market.size() > MOST_TYPES) {
            throw new BadInputException(
                    "--types: the linear programme takes up to " + MOST_TYPES + " types, not " + market.size());
        }
    }

    /** Returns Rev*, Rev^ε or Rev^ε_(m). */
    public double revenue() {
        return revenueOf(solve(Double.NEGATIVE_INFINITY, rank -> 0, true).orElseThrow(StaticProblem::unsolved));
    }

    /** Of the optimal menus, one that leaves the types least in all; an item for each type by rank. */
    public List<Item> menu() {
        return amongOptimal(revenue(), rank -> 1);
    }

    /** For each type by rank, its least utility in any optimal menu: u* if there is no ε or grid. */
    public List<Double> leastUtilities() {
        double revenue = revenue();
        return IntStream.range(0, market.size())
                .mapToObj(rank -> amongOptimal(revenue, other -> other == rank ? 1 : 0)
                        .get(rank)
                        .utility(type(rank)))
                .toList();
    }

    public double revenueOf(List<Item> menu) {
        return IntStream.range(0, menu.size())
                .mapToDouble(rank -> market.probability(rank) * menu.get(rank).payment())
                .sum();
    }

    public double type(int rank) {
        return (double) market.type(rank) / Money.UNIT;
    }

    private List<Item> amongOptimal(double revenue, IntUnaryOperator utilityWeight) {
  return TIES.stream().flatMap(tie -> solve(revenue - tie, utilityWeight, false).stream()).findFirst().orElseThrow(StaticProblem::unsolved);
}

private static BadInputException unsolved() { return new BadInputException("the solver found no optimal menu within a minute; try fewer types or a coarser --grid"); }

/** Maximises revenue, or else minimises a weighted sum of utilities while earning at least so much. */
    private Optional<List<Item>> solve(double leastRevenue, IntUnaryOperator utilityWeight, boolean forRevenue) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        model.options.time_abort = PATIENCE_MILLIS;
        model.options.time_suffice = PATIENCE_MILLIS;
        model.options.integer(IntegerStrategy.DEFAULT
                .withGapTolerance(NumberContext.of(9, 10))
                .withParallelism(() -> 1));
        int size = market.size();
        double step = grid == 0 ? 1 : 1.0 / grid;
        List<Variable> steps = IntStream.range(0, size)
                .mapToObj(i -> model.addVariable("x" + i)
                        .lower(0)
                        .upper(Math.max(1, grid))
                        .integer(grid > 0))
                .toList();
        List<Variable> payments = IntStream.range(0, size)
                .mapToObj(i -> model.addVariable("p" + i).lower(0).upper(0.5))
                .toList();
        Expression revenue = model.addExpression("revenue");
        for (int i = 0; i < size; i++) {
            double value = type(i) * step;
            revenue.set(payments.get(i), market.probability(i));
            model.addExpression("rational " + i)
                    .set(steps.get(i), value)
                    .set(payments.get(i), -1)
                    .lower(-epsilon);
            for (int j = 0; j < size; j++) {
                if (j != i) {
                    model.addExpression(i + " over " + j)
                            .set(steps.get(i), value)
                            .set(payments.get(i), -1)
                            .set(steps.get(j), -value)
                            .set(payments.get(j), 1)
                            .lower(-epsilon);
                }
            }
            steps.get(i).weight(utilityWeight.applyAsInt(i) * value);
            payments.get(i).weight(forRevenue ? -market.probability(i) : -utilityWeight.applyAsInt(i));
        }
        if (!forRevenue) {
            revenue.lower(leastRevenue);
        }
        Optimisation.Result result = model.minimise();
        if (result.getState() == Optimisation.State.INFEASIBLE) { return Optional.empty(); }
 if (!result.getState().isOptimal()) { throw unsolved(); }
 return Optional.of(IntStream.range(0, size)
                .mapToObj(i -> new Item(
                        (grid == 0 ? result.doubleValue(i) : Math.rint(result.doubleValue(i))) * step,
                        result.doubleValue(size + i))).toList());
    }
}
