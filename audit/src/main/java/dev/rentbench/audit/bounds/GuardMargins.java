package dev.rentbench.audit.bounds;

import dev.rentbench.algorithms.guard.GuardRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The most that a {@link GuardRule}'s margins can be for one type, in forms that a linear programme can take. */
final class GuardMargins {
    /** The greatest standard deviation of a payment. That of a win, σ, is at most twice this. */
    private static final double PAYMENT_DEVIATION = 0.25;

    private static final int CELLS = 200;

    /** A grid that is fine near 0 starts with a cell this short. */
    private static final double FIRST_CELL = 1e-9;

    private static final int SLOPES = 8;
    private static final double SLOPE_RATIO = 3;

    private final double keeping;
    private final Line floor;
    private final List<Line> cap;

    GuardMargins(GuardRule rule, double type) {
        double greatestVariance = payoffVariance(type, 0.5);
        keeping = rule.keepingMargin(2 * greatestVariance);

        double[] deviations = IntStream.rangeClosed(0, CELLS)
                .mapToDouble(i -> 0.5 * i / CELLS)
                .toArray();
        double[] margins = Arrays.stream(deviations)
                .map(deviation -> rule.floorMargin(payoffVariance(type, deviation)))
                .toArray();
        floor = Line.over(deviations, margins, (margins[CELLS] - margins[0]) / 0.5);

        double[] payments = fineNearZero(0.5);
        double[] payoffs = DoubleStream.concat(
                        DoubleStream.of(-keeping), Arrays.stream(fineNearZero(Math.max(2 * FIRST_CELL, type))))
                .toArray();
        double[] capMargins = Arrays.stream(payoffs)
                .map(payoff -> IntStream.range(1, payments.length)
                        .mapToDouble(i -> rule.capMargin(new GuardRule.Observed(
                                payoff,
                                greatestVariance,
                                payments[i - 1],
                                greatestPaymentVariance(payments[i - 1], payments[i]))))
                        .max()
                        .orElseThrow())
                .toArray();
        cap = DoubleStream.concat(
                        DoubleStream.of(0),
                        DoubleStream.iterate(1, slope -> slope / SLOPE_RATIO).limit(SLOPES))
                .mapToObj(slope -> Line.over(payoffs, capMargins, slope))
                .toList();
    }

    /** How far a kept action can trail the best. */
    double keeping() {
        return keeping;
    }

    /** Over the floor's margin, as a function of the standard deviation of the action's wins. */
    Line floor() {
        return floor;
    }

    /** Each is over the cap's margin, as a function of a kept action's mean payoff. */
    List<Line> cap() {
        return cap;
    }

    /** For a mean payment in this range. */
    static double greatestPaymentVariance(double leastPaid, double mostPaid) {
        double noisiest = Math.max(leastPaid, Math.min(mostPaid, PAYMENT_DEVIATION));
        return noisiest * (0.5 - noisiest);
    }

    private static double payoffVariance(double type, double winDeviation) {
        double deviation = type * winDeviation + PAYMENT_DEVIATION;
        return deviation * deviation;
    }

    private static double[] fineNearZero(double most) {
        return IntStream.rangeClosed(0, 2 * CELLS)
                .mapToDouble(i -> i == 0
                        ? 0
                        : i == 2 * CELLS ? most : FIRST_CELL * StrictMath.pow(most / FIRST_CELL, i / (2.0 * CELLS)))
                .toArray();
    }
}
