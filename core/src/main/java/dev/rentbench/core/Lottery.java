package dev.rentbench.core;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The probability distribution of one action's {@link Outcome}. Its outcomes are distinct, and each has a probability
 * above 0.
 *
 * @since release 1
 */
public final class Lottery {
    /** The lottery that never wins and never pays. */
    public static final Lottery NOTHING = sure(false, 0);

    private final int[] outcomes;
    private final double[] probabilities;
    private final double meanWon;
    private final double meanPaid;

    private Lottery(int[] outcomes, double[] probabilities) {
        this.outcomes = outcomes;
        this.probabilities = probabilities;
        this.meanWon = mean(Outcome::won);
        this.meanPaid = mean(Outcome::paid);
    }

    /** Returns the lottery that always has this outcome. The payment is in micros. */
    public static Lottery sure(boolean won, long paid) {
        return new Lottery(new int[] {Outcome.of(won, paid)}, new double[] {1});
    }

    /**
     * Returns a lottery that draws each packed {@link Outcome} with a probability in proportion to its weight. If an
     * outcome is listed more than once, its weights are added.
     */
    public static Lottery of(int[] outcomes, double[] weights) {
        if (outcomes.length != weights.length) {
            throw new BadInputException(outcomes.length + " outcomes have " + weights.length + " weights");
        }
        for (int i = 0; i < outcomes.length; i++) {
            if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
                throw new BadInputException("a weight is finite and 0 or more, not " + weights[i]);
            }
            Outcome.checkPayment(Outcome.paid(outcomes[i]));
        }
        int[] distinct = IntStream.range(0, outcomes.length)
                .filter(i -> weights[i] > 0)
                .map(i -> outcomes[i])
                .sorted()
                .distinct()
                .toArray();
        if (distinct.length == 0) {
            throw new BadInputException("a lottery needs an outcome with a weight above 0");
        }
        double[] merged = new double[distinct.length];
        for (int i = 0; i < outcomes.length; i++) {
            if (weights[i] > 0) {
                merged[Arrays.binarySearch(distinct, outcomes[i])] += weights[i];
            }
        }
        double total = Arrays.stream(merged).sum();
        return new Lottery(
                distinct, Arrays.stream(merged).map(weight -> weight / total).toArray());
    }

    /** Returns the number of distinct outcomes. */
    public int size() {
        return outcomes.length;
    }

    /** Returns the packed {@link Outcome} at an index from 0 to {@link #size} − 1. */
    public int outcome(int index) {
        return outcomes[index];
    }

    public double probability(int index) {
        return probabilities[index];
    }

    /**
     * Returns the expected payoff of one play, in micros: {@code type}, the agent's value of a win, times the chance of
     * a win, minus the expected payment.
     */
    public double meanPayoff(long type) {
        return type * meanWon - meanPaid;
    }

    private double mean(IntUnaryOperator quantity) {
        // The probabilities may not sum to exactly 1. Averaging the differences from the first outcome keeps the mean
        // exact when every outcome has the same quantity.
        int first = quantity.applyAsInt(outcomes[0]);
        double offset = 0;
        for (int i = 1; i < outcomes.length; i++) {
            offset += probabilities[i] * (quantity.applyAsInt(outcomes[i]) - first);
        }
        return first + offset;
    }
}
