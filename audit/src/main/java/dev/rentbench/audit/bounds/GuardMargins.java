package dev.rentbench.audit.bounds;

import dev.rentbench.algorithms.guard.GuardRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Upper bounds on the safety margins of a {@link GuardRule} for one type. The margins are not linear, so they are
 * bounded by constants and straight lines, which a linear programme can use.
 *
 * @param keeping the most by which an action's mean payoff can trail the best action's and still be kept
 * @param floor a line above the utility floor's margin, as a function of the standard deviation of an action's wins
 * @param cap lines above the spending cap's margin, as a function of a kept action's mean payoff
 */
record GuardMargins(double keeping, Line floor, List<Line> cap) {
    /** The greatest possible standard deviation of a payment, which lies between 0 and 1/2 on the paper's scale. */
    private static final double PAYMENT_DEVIATION = 0.25;

    private static final int CELLS = 200;

    /** The width of the cell next to 0, in the grids whose cells grow geometrically. */
    private static final double FIRST_CELL = 1e-9;

    private static final int SLOPES = 8;
    private static final double SLOPE_RATIO = 3;

    static GuardMargins of(GuardRule rule, double type) {
        double greatestVariance = payoffVariance(type, 0.5);
        double keeping = rule.keepingMargin(2 * greatestVariance);

        double[] deviations = IntStream.rangeClosed(0, CELLS)
                .mapToDouble(i -> 0.5 * i / CELLS)
                .toArray();
        double[] margins = Arrays.stream(deviations)
                .map(deviation -> rule.floorMargin(payoffVariance(type, deviation)))
                .toArray();
        Line floor = Line.over(deviations, margins, (margins[CELLS] - margins[0]) / 0.5);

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
        DoubleStream slopes =
                DoubleStream.iterate(1, slope -> slope / SLOPE_RATIO).limit(SLOPES);
        List<Line> cap = DoubleStream.concat(DoubleStream.of(0), slopes)
                .mapToObj(slope -> Line.over(payoffs, capMargins, slope))
                .toList();
        return new GuardMargins(keeping, floor, cap);
    }

    /** Returns the greatest variance that payments between 0 and 1/2 can have, if their mean is in the given range. */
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
