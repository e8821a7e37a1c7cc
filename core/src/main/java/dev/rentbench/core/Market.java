package dev.rentbench.core;

import java.util.Arrays;

/** The types that an agent may have, in micros and ascending, and the prior over them. */
public final class Market {
    private static final double PRIOR_TOLERANCE = 1e-6;

    private final long[] types;
    private final double[] prior;

    /** Takes the types in any order, each with the probability at the same position. */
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

    /** The type of this rank; 0 is the lowest. */
    public long type(int rank) {
        return types[rank];
    }

    public double probability(int rank) {
        return prior[rank];
    }

    /** The rank of a type, or a negative number if the market lacks it. */
    public int rankOf(long type) {
        return Arrays.binarySearch(types, type);
    }
}
