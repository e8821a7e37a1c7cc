package dev.rentbench.core.config;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them: {@code 0.25}, {@code 1e6}, {@code 1_000_000} or {@code 10^6}. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern POWER = Pattern.compile("(\\d{1,4})\\^(\\d{1,2})");
    private static final int LONGEST = 100;

    private Numbers() {}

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

    /** A count in its shorter form: {@code 1e12}, {@code 2.5e8} or {@code 12345}. */
    public static String brief(long count) {
        BigDecimal stripped = BigDecimal.valueOf(count).stripTrailingZeros();
        if (count < 10_000 || stripped.scale() > -3) {
            return Long.toString(count);
        }
        int exponent = stripped.precision() - stripped.scale() - 1;
        return stripped.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
