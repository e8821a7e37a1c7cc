package dev.rentbench.core.random;

/**
 * Tosses a biased coin with 64 random bits and without a branch. A menu draws from a lottery of two outcomes with such
 * a toss, and heads means the lottery's first outcome.
 *
 * @since release 2
 */
public final class Coin {
    private Coin() {}

    /** Converts a probability of heads to the threshold that {@link #heads} and {@link #countHeads} take. */
    public static long threshold(double probability) {
        return (long) (probability * 0x1p62);
    }

    /**
     * Returns −1 (all bits set) for heads and 0 for tails, so that the result can serve as a bit mask. The two lowest
     * random bits are ignored.
     */
    public static long heads(long randomBits, long threshold) {
        return ((randomBits >>> 2) - threshold) >> 63;
    }

    /**
     * Tosses the coin once for each element of {@code randomBits} from {@code start} up to but not including {@code
     * end}, and returns the number of heads.
     */
    public static long countHeads(long[] randomBits, int start, int end, long threshold) {
        long heads = 0;
        for (int i = start; i < end; i++) {
            heads -= heads(randomBits[i], threshold);
        }
        return heads;
    }
}
