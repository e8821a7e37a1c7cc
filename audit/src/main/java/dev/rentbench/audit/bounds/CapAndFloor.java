package dev.rentbench.audit.bounds;

import dev.rentbench.algorithms.guard.GuardRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How high one type's cap holds a higher type's floor. The action that sets the cap is in some cell of a grid over its wins
 * and its payoff, and each cell gives the most that the cap can be and the least that the floor can.
 */
final class CapAndFloor {
    private static final double HALF = 0.5;

    // Both grids are geometric from here: in the share of losses, and in the payoff on each side of 0.
    private static final double FIRST_CELL = 1e-7;
    private static final double GROWTH = 1.3;
    private static final double WIDEST_LOSS_CELL = 5e-4;

    /** As multiples of the slope that holds without margins. */
    private static final List<Double> SLOPES = List.of(0.8, 1.0, 1.1, 1.2, 1.35, 1.6, 2.2);

    /** Ranges of an action's share of wins and of its mean payment. */
    private record Cell(double leastWins, double mostWins, double leastPaid, double mostPaid) {
        /** Outcomes are noisiest if each pays the highest price or nothing, and losses pay first. */
        double greatestVariance(double type) {
            double paidOnWins = Math.max(0, leastPaid - HALF * (1 - leastWins));
            double nearestZero = Math.max(0, Math.max(type * leastWins - mostPaid, leastPaid - type * mostWins));
            return Math.max(
                    0, type * type * mostWins + HALF * mostPaid - 2 * type * paidOnWins - nearestZero * nearestZero);
        }
    }

    private CapAndFloor() {}

    /** Lines that the higher type's floor, before the headroom, lies over as a function of the lower type's cap. */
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
                        Math.max(0, Math.min(HALF, type * leastWins - most)),
                        Math.min(HALF, type * mostWins - least));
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

    /** From 0 to {@code last}. */
    private static double[] grid(double last, double widest) {
        DoubleStream inner =
                DoubleStream.iterate(FIRST_CELL, at -> at < last, at -> Math.min(GROWTH * at, at + widest));
        return DoubleStream.concat(DoubleStream.of(0, last), inner).sorted().toArray();
    }
}
