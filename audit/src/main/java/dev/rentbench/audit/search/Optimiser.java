package dev.rentbench.audit.search;

import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.Well19937c;

/**
 * Maximises a function of a point with CMA-ES, an evolution strategy. CMA-ES suits attacks because it needs no
 * gradient, learns which coordinates must move together, and tolerates noisy values.
 */
public final class Optimiser {
    /** Thrown from the objective function to stop the library's optimiser when the tries or the work run out. */
    private static final class OutOfWork extends RuntimeException {
        OutOfWork() {
            super(null, null, false, false);
        }
    }

    /**
     * The outcome of an optimisation.
     *
     * @param best the point with the highest value seen
     * @param value the value at that point
     * @param centre the mean of the last two generations of points. If values are noisy it is a safer choice than
     *     {@code best}, which may only have been lucky
     */
    public record Result(AttackPoint best, double value, AttackPoint centre) {}

    private final List<Dimension> dimensions;
    private final AttackPoint start;
    private final ToDoubleFunction<AttackPoint> objective;
    private final BooleanSupplier mayContinue;
    private final int population;
    private final Deque<double[]> latest = new ArrayDeque<>();
    private AttackPoint best;
    private double bestValue = Double.NEGATIVE_INFINITY;
    private int triesLeft;

    private Optimiser(
            List<Dimension> dimensions,
            AttackPoint start,
            ToDoubleFunction<AttackPoint> objective,
            int tries,
            BooleanSupplier mayContinue) {
        this.dimensions = dimensions;
        this.start = start;
        this.objective = objective;
        this.mayContinue = mayContinue;
        triesLeft = tries;
        best = start;
        // This is the default population size in Hansen's description of CMA-ES.
        population = 4 + (int) (3 * StrictMath.log(Math.max(2, dimensions.size())));
    }

    /**
     * Evaluates the start and then up to {@code tries} other points, stopping early once {@code mayContinue} is false.
     */
    public static Result maximise(
            List<Dimension> dimensions,
            AttackPoint start,
            ToDoubleFunction<AttackPoint> objective,
            int tries,
            BooleanSupplier mayContinue) {
        return new Optimiser(dimensions, start, objective, tries, mayContinue).run();
    }

    private Result run() {
        bestValue = objective.applyAsDouble(start);
        int size = dimensions.size();
        double[] steps = new double[size];
        Arrays.fill(steps, 0.5);

        try {
            if (size > 0) {
                new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, new Well19937c(1), false, null)
                        .optimize(
                                MaxEval.unlimited(),
                                new ObjectiveFunction(this::cost),
                                GoalType.MINIMIZE,
                                new InitialGuess(new double[size]),
                                SimpleBounds.unbounded(size),
                                new CMAESOptimizer.Sigma(steps),
                                new CMAESOptimizer.PopulationSize(population));
            }
        } catch (OutOfWork | MathIllegalStateException ignored) {
            // The work ran out, or the covariance matrix collapsed. Either way, the best point so far is the result.
        }
        double[] mean = new double[size];
        Arrays.setAll(
                mean,
                i -> latest.stream().mapToDouble(each -> each[i]).average().orElse(0));
        return new Result(best, bestValue, at(mean));
    }

    private double cost(double[] steps) {
        if (triesLeft-- <= 0 || !mayContinue.getAsBoolean()) {
            throw new OutOfWork();
        }
        AttackPoint point = at(steps);
        double value = objective.applyAsDouble(point);
        if (value > bestValue) {
            best = point;
            bestValue = value;
        }
        latest.addLast(steps.clone());
        if (latest.size() > 2 * population) {
            latest.removeFirst();
        }
        return -value;
    }

    /**
     * Converts the optimiser's coordinates to a point. Each coordinate counts steps from the start, in its dimension's
     * own step size, so that all dimensions have the same scale for the optimiser.
     */
    private AttackPoint at(double[] steps) {
        Map<String, Double> values = new HashMap<>(start.values());
        for (int i = 0; i < steps.length; i++) {
            Dimension dimension = dimensions.get(i);
            values.put(dimension.name(), start.get(dimension.name()) + steps[i] * dimension.step());
        }
        return new AttackPoint(values);
    }
}
