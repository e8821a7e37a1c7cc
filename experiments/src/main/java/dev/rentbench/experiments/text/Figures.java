package dev.rentbench.experiments.text;

import dev.rentbench.core.Money;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Formats numbers for output. The text is the same in every locale and on every JVM. */
public final class Figures {
    /** A double always holds this many significant decimal digits accurately. */
    static final int FULL_DIGITS = 15;

    private static final int MINUTE = 60;
    private static final int HOUR = 60 * MINUTE;
    private static final int DAY = 24 * HOUR;

    private Figures() {}

    /**
     * Formats a number for a data file, with up to 15 significant digits and no exponent. NaN and the infinities become
     * the empty string.
     */
    public static String full(double value) {
        return significant(value, FULL_DIGITS);
    }

    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? rounded(value, digits).stripTrailingZeros().toPlainString()
                : "";
    }

    /**
     * Formats a number for a table, rounded to {@code digits} significant digits. Very large and very small numbers get
     * an exponent, as in 1.5e7.
     */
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

    /**
     * Converts an amount from micros (the simulation's unit of money) to the user's currency, and formats it. There are
     * always two decimals or more, and enough to show the highest price to at least four significant digits.
     */
    public static String money(Money money, double micros) {
        return fixed(money.fromMicros(micros), decimals(money));
    }

    /** As {@link #money}, for a proved upper bound. It rounds up, so that the text claims no more than was proved. */
    public static String moneyAtMost(Money money, double micros) {
        return Double.isFinite(micros)
                ? new BigDecimal(full(money.fromMicros(micros)))
                        .setScale(decimals(money), RoundingMode.CEILING)
                        .toPlainString()
                : "";
    }

    private static int decimals(Money money) {
        BigDecimal maxPrice = money.maxPrice();
        int digitsBeforePoint = maxPrice.precision() - maxPrice.scale();
        return digitsBeforePoint > 3 ? 2 : Math.max(4, 4 - digitsBeforePoint);
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? fixed(100 * share, 0) + "%" : "";
    }

    /**
     * Formats a proved lower bound as a percentage. It rounds down, so that the text claims no more than was proved.
     */
    public static String percentAtLeast(double share) {
        return percent(Math.floor(100 * share) / 100);
    }

    /** Formats a share as a percentage, adding a decimal where a share below 1 would otherwise round up to 100%. */
    public static String percentOfWhole(double share) {
        return percent(share).equals("100%") && share < 1
                ? fixed(Math.min(99.9, 100 * share), 1) + "%"
                : percent(share);
    }

    /**
     * Describes the share of its rent that one learner keeps, as a phrase such as "keeps 80% of its rent". The rent is
     * what the buyer would gain at the seller's most profitable fixed price. A share of NaN means that there is no
     * rent.
     */
    public static String describeRentKept(double kept) {
        return describeRentKept(kept, 1);
    }

    /**
     * Describes the share of their rent (their gain at the seller's most profitable fixed price) that learners keep, as
     * a phrase such as "keep 80% of their rent". The phrase is singular if {@code learners} is 1, and a share of NaN
     * means that there is no rent.
     */
    public static String describeRentKept(double kept, int learners) {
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

    /** Joins names as in "a, b and c". A list of more than {@code most} names is cut short, as in "a, b and 5 more". */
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

    /** Returns the count followed by the singular or the plural noun, as in "1 match" and "2,000 matches". */
    public static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    private static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits));
    }
}
