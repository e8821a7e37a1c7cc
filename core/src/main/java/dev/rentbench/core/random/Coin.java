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
}
