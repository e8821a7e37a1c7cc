package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackTarget;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes principals' entries, as nested maps and lists that keep their order. */
public final class Entries {
    /** The smallest ε of a probing attack is ten to this; less would round to no discount at all. */
    private static final int LEAST_LOG_EPSILON = -5;

    private static final int EPSILON_DIGITS = 3;

    private Entries() {}

    /** An entry to add parameters to. */
    public static Map<String, Object> named(String principal) {
        return new LinkedHashMap<>(Map.of("name", principal));
    }

    /** Rounded towards 0, and with no exponent. */
    public static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.DOWN))
                .stripTrailingZeros()
                .toPlainString());
    }

    /** Adds to an entry the keys of a menu on which every action but 0 sells at one price. */
    static Map<String, Object> sellingAt(AttackTarget target, Map<String, Object> entry, double price) {
        int actions = target.briefing().game().actions();
        entry.put(
                "allocation",
                IntStream.range(0, actions).mapToObj(Integer::signum).toList());
        entry.put(
                "payment",
                IntStream.range(0, actions)
                        .mapToObj(action -> target.amount(action == 0 ? 0 : price))
                        .toList());
        return entry;
    }

    /** Ten to this power, within what probing principals take. */
    static BigDecimal epsilon(double logarithm) {
        return rounded(StrictMath.pow(10, Math.max(LEAST_LOG_EPSILON, Math.min(0, logarithm))), EPSILON_DIGITS);
    }
}
