package dev.rentbench.core.random;

/** A biased coin tossed with 64 random bits and no branch. A menu draws the first of two outcomes on heads. */
public final class Coin {
    private Coin() {}

    /** What {@link #heads} compares the bits with, for this chance of heads. */
    public static long threshold(double probability) {
        return (long) (probability * 0x1p62);
    }

    /** All ones for heads, 0 for tails. The two lowest bits play no part. */
    public static long heads(long randomBits, long threshold) {
        return ((randomBits >>> 2) - threshold) >> 63;
    }

    /** The heads among the tosses from {@code start} up to but not including {@code end}. */
    public static long countHeads(long[] randomBits, int start, int end, long threshold) {
        long heads = 0;
        for (int i = start; i < end; i++) {
            heads -= heads(randomBits[i], threshold);
        }
        return heads;
    }
}
