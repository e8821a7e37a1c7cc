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
 * The problem of finding the menu that earns most in a single auction, solved as a linear programme. The menu has an
 * item for each type, which that type must prefer to the other items and to opting out. Money is on the paper's scale,
 * where the highest price is 1/2.
 *
 * @param epsilon how much less utility a type's own item may give it than its best alternative
 * @param grid allocations must be multiples of 1/grid; 0 if they are unrestricted
 */
public record StaticProblem(Market market, double epsilon, int grid) {
    /** The number of types is limited because the programme has a constraint for every pair of types. */
    public static final int MOST_TYPES = 40;

    /**
     * How far below the best revenue a menu may earn and still count as optimal. The solver may find no menu within the
     * tightest tolerance, so each is tried in turn.
     */
    private static final List<Double> TIES = List.of(1e-10, 1e-9, 1e-8, 1e-7);

    /** An allocation within this distance of a multiple of 1/grid counts as lying on the grid. */
    private static final double WHOLE = 1e-8;

    /** Branch and bound skips a branch that cannot improve on the best solution so far by more than this. */
    private static final double LEAST_GAIN = WHOLE / 1000;

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    static {
        // Otherwise ojAlgo prints a notice on stdout about hardware that it has no profile for.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    /** One item of a menu: a chance of winning, and the payment for it. */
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

    /**
     * Returns an empty ojAlgo model. Creating models here ensures that this class has first turned off the notice that
     * ojAlgo would print on stdout.
     */
    public static ExpressionsBasedModel newModel() {
        return new ExpressionsBasedModel();
    }

    /**
     * Returns the most that any menu earns. The paper calls this Rev*, or Rev^ε if epsilon is above 0, or Rev^ε_(m) if
     * the chances of winning must also be multiples of 1/m.
     */
    public double revenue() {
        return revenueOf(solve(Double.NEGATIVE_INFINITY, rank -> 0, true).orElseThrow(StaticProblem::unsolved));
    }

    /**
     * Returns an item for each type, the lowest type first. If several menus are optimal, it returns one with the
     * lowest sum of the types' utilities.
     */
    public List<Item> menu() {
        return amongOptimal(revenue(), rank -> 1);
    }

    /**
     * Returns each buyer type's lowest utility in any menu that earns the seller most, the lowest type first. If
     * epsilon and grid are both 0, this is what the paper calls the type's rent, u*.
     */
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

    /**
     * Returns the best menu whose chances of winning are multiples of 1/grid (unrestricted if grid is 0), or nothing if
     * no menu meets the constraints. If {@code forRevenue} is true, the best menu is the one that earns most. Otherwise
     * it is the one with the lowest weighted sum of utilities among those that earn {@code leastRevenue}.
     */
    private Optional<List<Item>> solve(double leastRevenue, IntUnaryOperator utilityWeight, boolean forRevenue) {
        // ojAlgo's own integer solver wrongly calls some of these programmes infeasible. So this method does the branch
        // and bound itself, and asks ojAlgo only for the continuous relaxations.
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

    /**
     * Returns true if the solver found an optimum, and false if it showed that there is no solution. Any other state
     * throws, because skipping a branch that the solver merely failed on could lose the best menu.
     */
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
                // Type i must prefer its own item to item j. When j is i, the row compares with opting out instead.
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

    /** A branch of the search: a lower and an upper bound on each type's allocation. */
    private record Box(List<Double> least, List<Double> most) {
        /**
         * Splits this box in two so as to exclude an allocation that lies between grid lines, {@code steps} grid steps
         * from 0. The half nearer to that allocation comes last, so that a stack explores it first.
         */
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
