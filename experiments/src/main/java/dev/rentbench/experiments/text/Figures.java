package dev.rentbench.experiments.text;

import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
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

    /** Rounded down, so that it claims no more than was proved. */
    public static String percentAtLeast(double share) {
        return percent(Math.floor(100 * share) / 100);
    }

    /** A share that is less than all is not rounded up to 100%. */
    public static String percentOfWhole(double share) {
        return percent(share).equals("100%") && share < 1
                ? fixed(Math.min(99.9, 100 * share), 1) + "%"
                : percent(share);
    }

    /** A share of rent kept, as what a learner does. NaN stands for no rent. */
    public static String fateOfRent(double kept) {
        return fateOfRent(kept, 1);
    }

    /** The same, of so many learners. */
    public static String fateOfRent(double kept, int learners) {
        String ending = learners == 1 ? "s " : " ";
        String ofRent = learners == 1 ? " of its rent" : " of their rent";
        if (Double.isNaN(kept)) {
            return (learners == 1 ? "has" : "have") + " no rent to keep";
        }
        if (kept <= 0) {
            return "lose" + ending + "all" + ofRent + (kept < 0 ? " and more" : "");
        }
        return "keep" + ending + (kept >= 1 ? "all" : percentOfWhole(kept)) + ofRent;
    }

    /** "a", "a and b", "a, b and c", or beyond so many, "a, b and 5 more". */
    public static String list(List<String> names, int most) {
        if (names.size() > most) {
            return String.join(", ", names.subList(0, most - 1)) + " and " + (names.size() - most + 1) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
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
