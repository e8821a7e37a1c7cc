package dev.rentbench.experiments.text;

import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text, the same in every locale and on every JVM. */
public final class Figures {
    /** The most decimal digits that every double holds. */
    static final int FULL_DIGITS = 15;

    private static final int MINUTE = 60;
    private static final int HOUR = 60 * MINUTE;
    private static final int DAY = 24 * HOUR;

    private Figures() {}

    /** For files: all the digits that a double holds, no exponent, and nothing for NaN. */
    public static String full(double value) {
        return significant(value, FULL_DIGITS);
    }

    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? rounded(value, digits).stripTrailingZeros().toPlainString()
                : "";
    }

    /** For tables: so many significant digits, with an exponent if very large or small. */
    public static String compact(double value, int digits) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || size == 0 || (size >= 1e-4 && size < 1e5)) {
            return significant(value, digits);
        }
        BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
                : "";
    }

    /** An amount in micros, in the user's currency, to about a part in 100,000 of the highest price or better. */
    public static String money(Money money, double micros) {
        BigDecimal maxPrice = money.maxPrice();
        int digitsBeforePoint = maxPrice.precision() - maxPrice.scale();
        return fixed(money.fromMicros(micros), digitsBeforePoint > 3 ? 2 : Math.max(4, 4 - digitsBeforePoint));
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? fixed(100 * share, 0) + "%" : "";
    }

    /** A share of rent kept, as what a learner does. NaN stands for no rent. */
    public static String fateOfRent(double kept) {
        if (Double.isNaN(kept)) {
            return "has no rent to keep";
        }
        return kept < 0
                ? "loses all of its rent and more"
                : "keeps " + (kept >= 1 ? "all" : percent(kept)) + " of its rent";
    }

    public static String duration(double seconds) {
        if (seconds < 1) {
            return significant(seconds * 1000, 2) + " ms";
        }
        if (seconds < 100) {
            return significant(seconds, 2) + " s";
        }
        if (seconds < 100 * MINUTE) {
            return significant(seconds / MINUTE, 2) + " min";
        }
        return seconds < 2 * DAY ? significant(seconds / HOUR, 2) + " h" : compact(seconds / DAY, 2) + " days";
    }

    /** "1 match", "2 matches". */
    public static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    private static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits));
    }
}
