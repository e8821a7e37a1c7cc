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

/** Moves a point uphill by CMA-ES, which needs no gradient, learns the lie of a ridge and averages out noise. */
public final class Optimiser {
    /** Ends the library's loop. */
    private static final class Spent extends RuntimeException {
        Spent() {
            super(null, null, false, false);
        }
    }

    /** The best point seen, and the mean of the latest points, which noise misleads less. */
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
        // Hansen's default.
        population = 4 + (int) (3 * StrictMath.log(Math.max(2, dimensions.size())));
    }

    /** Tries the start, and then up to so many other points. */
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
        } catch (Spent | MathIllegalStateException ended) {
            // Whether the work ran out or the covariance collapsed, the best point so far stands.
            return result();
        }
        return result();
    }

    private double cost(double[] steps) {
        if (triesLeft-- <= 0 || !mayContinue.getAsBoolean()) {
            throw new Spent();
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

    private Result result() {
        double[] mean = new double[dimensions.size()];
        Arrays.setAll(
                mean,
                i -> latest.stream().mapToDouble(steps -> steps[i]).average().orElse(0));
        return new Result(best, bestValue, at(mean));
    }

    /** The library moves in steps from the start, so that every dimension has one scale. */
    private AttackPoint at(double[] steps) {
        Map<String, Double> values = new HashMap<>(start.values());
        for (int i = 0; i < steps.length; i++) {
            Dimension dimension = dimensions.get(i);
            values.put(dimension.name(), start.get(dimension.name()) + steps[i] * dimension.step());
        }
        return new AttackPoint(values);
    }
}
