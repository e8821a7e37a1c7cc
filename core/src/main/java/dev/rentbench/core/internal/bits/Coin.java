package dev.rentbench.core.internal.bits;

/** A biased coin tossed with 64 random bits and no branch. Every engine tosses it this way. */
public final class Coin {
    private Coin() {}

    public static long threshold(double probability) {
        return (long) (probability * 0x1p62);
    }

    /** All ones for heads, 0 for tails. The two lowest bits play no part. */
    public static long heads(long randomBits, long threshold) {
        return ((randomBits >>> 2) - threshold) >> 63;
    }
}
