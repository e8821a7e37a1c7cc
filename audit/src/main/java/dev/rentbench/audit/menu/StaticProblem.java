package dev.rentbench.audit.menu;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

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
    private static final List<Double> TIES = List.of(1e-10, 1e-9, 1e-8, 1e-7);

    /** An allocation this close to a grid line is on it. */
    private static final double WHOLE = 1e-8;

    /** A branch that cannot beat the best by this much is not followed. */
    private static final double LEAST_GAIN = WHOLE / 1000;

    private static final Duration PATIENCE = Duration.ofMinutes(1);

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

    /** An empty programme, from a solver that has been told to keep quiet. */
    public static ExpressionsBasedModel newModel() {
        return new ExpressionsBasedModel();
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
        return TIES.stream()
                .flatMap(tie -> solve(revenue - tie, utilityWeight, false).stream())
                .findFirst()
                .orElseThrow(StaticProblem::unsolved);
    }

    private static BadInputException unsolved() {
        return new BadInputException(
                "the solver found no optimal menu within a minute; try fewer types or a coarser --grid");
    }

    /** Maximises revenue, or else minimises a weighted sum of utilities while earning at least so much. */
    private Optional<List<Item>> solve(double leastRevenue, IntUnaryOperator utilityWeight, boolean forRevenue) {
        // ojAlgo's own integer solver calls some of these programmes infeasible, so we branch on its relaxations.
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        int size = market.size();
        Deque<Box> open =
                new ArrayDeque<>(List.of(new Box(Collections.nCopies(size, 0.0), Collections.nCopies(size, 1.0))));
        Optimisation.Result best = null;
        while (!open.isEmpty()) {
            Box box = open.pop();
            Optimisation.Result result = relax(box, leastRevenue, utilityWeight, forRevenue);
            if (System.nanoTime() > deadline) {
                throw unsolved();
            }
            if (!isSolved(result.getState()) || (best != null && result.getValue() >= best.getValue() - LEAST_GAIN)) {
                continue;
            }
            OptionalInt offGrid = IntStream.range(0, size)
                    .filter(i -> Math.abs(result.doubleValue(i) * grid - Math.rint(result.doubleValue(i) * grid))
                            > WHOLE * grid)
                    .findFirst();
            if (offGrid.isEmpty()) {
                best = result;
            } else {
                box.split(offGrid.getAsInt(), result.doubleValue(offGrid.getAsInt()) * grid, grid)
                        .forEach(open::push);
            }
        }
        return Optional.ofNullable(best)
                .map(found -> IntStream.range(0, size)
                        .mapToObj(i -> new Item(
                                grid == 0 ? found.doubleValue(i) : Math.rint(found.doubleValue(i) * grid) / grid,
                                found.doubleValue(size + i)))
                        .toList());
    }

    /** Whether a relaxation has an optimum. To drop one that the solver merely failed at could lose the best menu. */
    static boolean isSolved(Optimisation.State state) {
        if (!state.isOptimal() && state != Optimisation.State.INFEASIBLE) {
            throw new BadInputException("the solver failed on these types, in the state " + state
                    + "; try types that lie further apart, or a coarser --grid");
        }
        return state.isOptimal();
    }

    private Optimisation.Result relax(
            Box box, double leastRevenue, IntUnaryOperator utilityWeight, boolean forRevenue) {
        ExpressionsBasedModel model = newModel();
        int size = market.size();
        List<Variable> allocations = IntStream.range(0, size)
                .mapToObj(i -> model.addVariable("x" + i)
                        .lower(box.least().get(i))
                        .upper(box.most().get(i)))
                .toList();
        List<Variable> payments = IntStream.range(0, size)
                .mapToObj(i -> model.addVariable("p" + i).lower(0).upper(0.5))
                .toList();
        Expression revenue = model.addExpression("revenue");
        for (int i = 0; i < size; i++) {
            revenue.set(payments.get(i), market.probability(i));
            for (int j = 0; j < size; j++) {
                // Against its own item, a type's alternative is to opt out.
                Expression prefers = model.addExpression(i + " over " + j)
                        .set(allocations.get(i), type(i))
                        .set(payments.get(i), -1)
                        .lower(-epsilon);
                if (j != i) {
                    prefers.set(allocations.get(j), -type(i)).set(payments.get(j), 1);
                }
            }
            allocations.get(i).weight(utilityWeight.applyAsInt(i) * type(i));
            payments.get(i).weight(forRevenue ? -market.probability(i) : -utilityWeight.applyAsInt(i));
        }
        if (!forRevenue) {
            revenue.lower(leastRevenue);
        }
        return model.minimise();
    }

    /** Bounds on each type's allocation. */
    private record Box(List<Double> least, List<Double> most) {
        /** The two boxes on either side of a point between grid lines, the nearer last. */
        List<Box> split(int rank, double steps, int grid) {
            Box below = new Box(least, with(most, rank, Math.floor(steps) / grid));
            Box above = new Box(with(least, rank, Math.ceil(steps) / grid), most);
            return Math.rint(steps) > steps ? List.of(below, above) : List.of(above, below);
        }

        private static List<Double> with(List<Double> bounds, int rank, double bound) {
            List<Double> changed = new ArrayList<>(bounds);
            changed.set(rank, bound);
            return changed;
        }
    }
}
