package dev.rentbench.core.text;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads and writes numbers as people type them: {@code 0.25}, {@code 1e6}, {@code 1_000_000} or {@code 10^6}.
 *
 * @since release 2
 */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern POWER = Pattern.compile("(\\d{1,4})\\^(\\d{1,2})");
    private static final int LONGEST = 100;

    private static final String SIGN = "(?:[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|kr\\.?|zł|Kč|Ft|Fr\\.?|Rs\\.?|元|円)";
    private static final Pattern AMOUNT = Pattern.compile("\\h*([-+−]?)\\h*(" + SIGN
            + ")?\\h*([-+−]?)([\\d.,](?:[\\d.,'’eE+\\-\\h]*[\\d.,])?)\\h*(" + SIGN + ")?\\h*");
    private static final Pattern GROUPED_WITH_POINT = grouped(",", "\\.");
    private static final Pattern GROUPED_WITH_COMMA = grouped(".", ",");

    private Numbers() {}

    /**
     * Parses a number written like {@code 0.25}, {@code 1e6}, {@code 1_000_000} or {@code 10^6}. Returns empty if the
     * text is not such a number.
     */
    public static Optional<BigDecimal> parse(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        String plain = text.strip().replaceAll("(?<=\\d)_(?=\\d)", "");
        Matcher power = POWER.matcher(plain);
        if (power.matches()) {
            return Optional.of(new BigDecimal(power.group(1)).pow(Integer.parseInt(power.group(2))));
        }
        return DECIMAL.matcher(plain).matches() ? Optional.of(new BigDecimal(plain)) : Optional.empty();
    }

    /**
     * Parses an amount as a spreadsheet shows it, perhaps with a currency sign and thousands separators. Returns empty
     * if the text is not such an amount.
     *
     * @param decimalMark the character before the fraction: a point or a comma
     */
    public static Optional<BigDecimal> amount(String text, char decimalMark) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        if (isPlain(text, decimalMark)) {
            return Optional.of(new BigDecimal(text.replace(decimalMark, '.')));
        }
        Matcher amount = AMOUNT.matcher(text);
        Pattern grouping = decimalMark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA;
        if (!amount.matches() || !grouping.matcher(amount.group(4)).matches()) {
            return Optional.empty();
        }
        String digits = amount.group(4)
                .replaceAll("[^\\deE+\\-" + decimalMark + "]", "")
                .replace(decimalMark, '.');
        return parse((amount.group(1) + amount.group(3)).replace('−', '-') + digits);
    }

    /**
     * Returns the currency sign or code in the text of an amount, such as "$" or "EUR", or an empty string if there is
     * none.
     */
    public static String currency(String text) {
        if (isPlain(text, '.') || isPlain(text, ',')) {
            return "";
        }
        Matcher amount = AMOUNT.matcher(text);
        return amount.matches()
                ? Objects.requireNonNullElse(amount.group(2), Objects.requireNonNullElse(amount.group(5), ""))
                : "";
    }

    /**
     * Returns whether the text is only digits, with at most one decimal mark. Most values in a long price log are like
     * that, and this test is far cheaper than a regular expression.
     */
    private static boolean isPlain(String text, char decimalMark) {
        int marks = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            marks += next == decimalMark ? 1 : next >= '0' && next <= '9' ? 0 : 2;
        }
        return marks <= 1 && text.length() > marks;
    }

    /**
     * Returns a pattern for an unsigned number whose digits may be grouped by the separator, an apostrophe or a space.
     * {@code mark} is the decimal mark, as a regular expression.
     */
    private static Pattern grouped(String separator, String mark) {
        String between = "[" + separator + "'’ \\u00a0\\u2009\\u202f]";
        return Pattern.compile("(\\d*|[1-9]\\d{0,2}(" + between + "\\d{2,3})*" + between + "\\d{3})(" + mark
                + "\\d*)?([eE][-+]?\\d+)?");
    }

    /**
     * Formats a count exactly. A count from 10,000 up that ends in three or more zeros gets an exponent, as in {@code
     * 1e12} or {@code 2.5e8}. Any other is written in full, as in {@code 12345}.
     */
    public static String brief(long count) {
        BigDecimal stripped = BigDecimal.valueOf(count).stripTrailingZeros();
        if (count < 10_000 || stripped.scale() > -3) {
            return Long.toString(count);
        }
        int exponent = stripped.precision() - stripped.scale() - 1;
        return stripped.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
