package dev.rentbench.core;

import java.util.Arrays;

/**
 * The types that the agent may have, and the prior probability of each. A type is the agent's private value of a win,
 * in micros. The types are kept in ascending order, and a type's position in that order is its rank.
 *
 * @since release 1
 */
public final class Market {
    private static final double PRIOR_TOLERANCE = 1e-6;

    private final long[] types;
    private final double[] prior;

    /**
     * Creates a market in which the buyer's type (its value of a win, in micros) is {@code types[i]} with the
     * probability {@code prior[i]}. The types may be in any order but must be distinct, and the probabilities must sum
     * to 1.
     */
    public Market(long[] types, double[] prior) {
        if (types.length == 0 || prior.length != types.length) {
            throw new BadInputException(
                    "needs a probability for each of " + types.length + " types, but has " + prior.length);
        }
        double total = Arrays.stream(prior).sum();
        if (Arrays.stream(prior).anyMatch(p -> !(p >= 0))) {
            throw new BadInputException("probabilities are 0 or more, not " + Arrays.toString(prior));
        }
        if (!(Math.abs(total - 1) <= PRIOR_TOLERANCE)) {
            throw new BadInputException("the probabilities sum to " + (float) total + ", not 1");
        }
        this.types = Arrays.stream(types).sorted().distinct().toArray();
        if (this.types.length != types.length) {
            throw new BadInputException("two types are equal in " + Arrays.toString(types));
        }
        this.prior = new double[types.length];
        for (int i = 0; i < types.length; i++) {
            checkType(types[i]);
            this.prior[rankOf(types[i])] = prior[i] / total;
        }
    }

    /** Returns a market in which these types (the buyer's possible values of a win, in micros) are equally likely. */
    public static Market uniform(long... types) {
        double[] prior = new double[types.length];
        Arrays.fill(prior, 1.0 / types.length);
        return new Market(types, prior);
    }

    static void checkType(long type) {
        if (type < 0 || type >= Money.MAX_PRICE) {
            throw new BadInputException("a type is 0 to " + (Money.MAX_PRICE - 1) + " micros, not " + type);
        }
    }

    public int size() {
        return types.length;
    }

    /** Returns one of the buyer's possible values of a win, in micros. Rank 0 is the lowest of those values. */
    public long type(int rank) {
        return types[rank];
    }

    public double probability(int rank) {
        return prior[rank];
    }

    /**
     * Returns the position of {@code type} among the buyer's possible values of a win, in ascending order and counted
     * from 0. Returns a negative number if it is not one of them.
     */
    public int rankOf(long type) {
        return Arrays.binarySearch(types, type);
    }
}
