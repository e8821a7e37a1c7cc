package dev.rentbench.core.random;

/**
 * Exponentials and logarithms that give exactly the same result on every JVM and processor, which those of {@link Math}
 * do not. On Java 17 they are several times faster than those of {@link StrictMath}. Their relative error is at most
 * 1e-12.
 *
 * @since release 2
 */
public final class PortableMath {
    private static final double LN_2 = 0.6931471805599453;

    /** For any x within this distance of 0, exp(x) neither overflows nor becomes a subnormal double. */
    private static final double MOST_EXPONENT = 708;

    private static final int MANTISSA_BITS = 52;
    private static final long BITS_OF_ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    private PortableMath() {}

    /** Returns e to the power x. The result is 0 for x below −708, and infinity for x above 708. */
    public static double exp(double x) {
        if (!(Math.abs(x) <= MOST_EXPONENT)) {
            return x < 0 ? 0 : x * Double.POSITIVE_INFINITY;
        }
        double doublings = Math.rint(x * (1 / LN_2));
        double r = x - doublings * LN_2;
        // This is the Taylor series of exp(r) up to the tenth power. Its terms are in independent groups, which the
        // processor can compute in parallel.
        double r2 = r * r;
        double r4 = r2 * r2;
        double low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
        double middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
        double high = (1.0 / 40_320 + r * (1.0 / 362_880)) + r2 * (1.0 / 3_628_800);
        double power = Double.longBitsToDouble(((long) doublings + Double.MAX_EXPONENT) << MANTISSA_BITS);
        return (low + r4 * (middle + r4 * high)) * power;
    }

    /** Returns the natural logarithm of x. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long doublings = (bits - BITS_OF_ROOT_HALF) >> MANTISSA_BITS;
        double mantissa = Double.longBitsToDouble(bits - (doublings << MANTISSA_BITS));
        // The logarithm of the mantissa equals 2·atanh(s). Since |s| is at most 0.172, a short series for atanh is
        // enough.
        double s = (mantissa - 1) / (mantissa + 1);
        double s2 = s * s;
        double s4 = s2 * s2;
        double low = (1 + s2 * (1.0 / 3)) + s4 * (1.0 / 5 + s2 * (1.0 / 7));
        double high = (1.0 / 9 + s2 * (1.0 / 11)) + s4 * (1.0 / 13 + s2 * (1.0 / 15));
        return (double) doublings * LN_2 + 2 * s * (low + s4 * s4 * high);
    }

    /** Returns ln(1 + x). Unlike {@code log(1 + x)}, it stays accurate when x is near 0. */
    public static double log1p(double x) {
        double sum = 1 + x;
        if (sum == 1 || sum == Double.POSITIVE_INFINITY) {
            return x;
        }
        // Computing 1 + x rounded x to sum − 1. Multiplying by x / (sum − 1) corrects the logarithm for that rounding.
        return log(sum) * (x / (sum - 1));
    }
}
