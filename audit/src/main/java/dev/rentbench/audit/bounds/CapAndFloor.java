package dev.rentbench.audit.bounds;

import dev.rentbench.algorithms.guard.GuardRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Relates two types of a guard: a baseline that gives the lower type a high spending cap must also give the higher type
 * a high utility floor. The class lays a grid over the win rate and payoff of the action that sets the cap. For each
 * cell it takes the highest possible cap and the lowest possible floor, so the relation holds between grid points too.
 */
final class CapAndFloor {
    /** The highest price, on the paper's scale. */
    private static final double MAX_PAYMENT = 0.5;

    // One grid covers the share of plays that do not win, and the other covers the payoff on each side of 0. Each
    // starts with a cell of FIRST_CELL beside 0, and its points then grow by the factor GROWTH.
    private static final double FIRST_CELL = 1e-7;
    private static final double GROWTH = 1.3;
    private static final double WIDEST_LOSS_CELL = 5e-4;

    /**
     * The slopes of the lines that bound a higher buyer type's utility floor, given a lower type's spending cap. They
     * are multiples of (higher − lower) / lower, the slope that would be exact if those limits had no margins for
     * sampling error.
     */
    private static final List<Double> SLOPES = List.of(0.8, 1.0, 1.1, 1.2, 1.35, 1.6, 2.2);

    /** A range for an action's win rate and a range for its mean payment, over which the worst case is taken. */
    private record Cell(double leastWins, double mostWins, double leastPaid, double mostPaid) {
        /**
         * Returns an upper bound on the variance of the payoff to this type. The variance is greatest when every
         * payment is either 0 or the highest price, and payments fall on the plays that do not win as far as possible.
         */
        double greatestVariance(double type) {
            double paidOnWins = Math.max(0, leastPaid - MAX_PAYMENT * (1 - leastWins));
            double nearestZero = Math.max(0, Math.max(type * leastWins - mostPaid, leastPaid - type * mostWins));
            return Math.max(
                    0,
                    type * type * mostWins
                            + MAX_PAYMENT * mostPaid
                            - 2 * type * paidOnWins
                            - nearestZero * nearestZero);
        }
    }

    private CapAndFloor() {}

    /**
     * Returns lines that relate the limits that a guard sets for two buyers, whose values of a win are {@code type} and
     * {@code higher}. Each line maps the first buyer's spending cap to a lower bound on the second's utility floor (the
     * utility that its guard insists on). The floor is taken before the guard lowers it by the share {@link
     * GuardRule#headroom}.
     */
    static List<Line> lines(GuardRule rule, double type, double higher) {
        if (type == 0) {
            return List.of();
        }
        double[] slopes = SLOPES.stream()
                .mapToDouble(multiple -> multiple * (higher - type) / type)
                .toArray();
        double[] intercepts = new double[slopes.length];
        double[] losses = grid(1, WIDEST_LOSS_CELL);
        double[] payoffs = DoubleStream.concat(
                        Arrays.stream(grid(GuardRule.FATAL_LOSS, 1)).skip(1).map(loss -> -loss),
                        Arrays.stream(grid(type, 1)))
                .sorted()
                .toArray();
        for (int row = 1; row < losses.length; row++) {
            double leastWins = 1 - losses[row];
            double mostWins = 1 - losses[row - 1];
            for (int column = 1; column < payoffs.length && payoffs[column - 1] <= type * mostWins; column++) {
                double least = payoffs[column - 1];
                double most = payoffs[column];
                Cell cell = new Cell(
                        leastWins,
                        mostWins,
                        Math.max(0, Math.min(MAX_PAYMENT, type * leastWins - most)),
                        Math.min(MAX_PAYMENT, type * mostWins - least));
                double margin = rule.capMargin(new GuardRule.Observed(
                        most,
                        cell.greatestVariance(type),
                        cell.leastPaid(),
                        GuardMargins.greatestPaymentVariance(cell.leastPaid(), cell.mostPaid())));
                double cap = GuardRule.trust(most) * Math.min(type, (1 + rule.headroom()) * (cell.mostPaid() + margin));
                double floor = Math.max(
                        0, (higher - type) * leastWins + least - rule.floorMargin(cell.greatestVariance(higher)));
                for (int i = 0; i < slopes.length; i++) {
                    intercepts[i] = Math.min(intercepts[i], floor - slopes[i] * cap);
                }
            }
        }
        return IntStream.range(0, slopes.length)
                .mapToObj(i -> new Line(intercepts[i], slopes[i]))
                .toList();
    }

    /**
     * Returns ascending grid points from 0 to {@code last}. They are dense near 0, and never more than {@code widest}
     * apart.
     */
    private static double[] grid(double last, double widest) {
        DoubleStream inner =
                DoubleStream.iterate(FIRST_CELL, at -> at < last, at -> Math.min(GROWTH * at, at + widest));
        return DoubleStream.concat(DoubleStream.of(0, last), inner).sorted().toArray();
    }
}
