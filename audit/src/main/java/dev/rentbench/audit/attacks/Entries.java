package dev.rentbench.audit.attacks;

import dev.rentbench.core.spi.attack.AttackTarget;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Builds entries for principals. An entry is what a user would write in an experiment file, held as nested maps and
 * lists whose keys keep their order.
 */
public final class Entries {
    /** A probing attack's discount ε is at least ten to this power. A smaller discount would round to nothing. */
    private static final int LEAST_LOG_EPSILON = -5;

    private static final int EPSILON_DIGITS = 3;

    private Entries() {}

    /**
     * Starts an entry, the map that configures a principal (seller) in an experiment file. It holds only the name, and
     * is mutable so that the caller can add parameters.
     */
    public static Map<String, Object> named(String principal) {
        return new LinkedHashMap<>(Map.of("name", principal));
    }

    /** Rounds towards 0 to this many significant digits. The result prints without an exponent. */
    public static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.DOWN))
                .stripTrailingZeros()
                .toPlainString());
    }

    /**
     * Adds a menu (each action's chance of winning and payment) to a seller's configuration map, and returns the map.
     *
     * @param allocation gives each action's chance of winning
     * @param payment gives each action's payment in micros, which is written in the user's currency
     */
    public static Map<String, Object> withMenu(
            AttackTarget target, Map<String, Object> entry, IntFunction<?> allocation, IntToDoubleFunction payment) {
        int actions = target.briefing().game().actions();
        entry.put("allocation", IntStream.range(0, actions).mapToObj(allocation).toList());
        DoubleStream payments = IntStream.range(0, actions).mapToDouble(payment);
        entry.put("payment", payments.mapToObj(target::amount).toList());
        return entry;
    }

    /**
     * Adds to a seller's configuration map a menu on which every action wins for sure, at this price in micros. The
     * exception is action 0, which opts out.
     */
    static Map<String, Object> sellingAt(AttackTarget target, Map<String, Object> entry, double price) {
        return withMenu(target, entry, Integer::signum, action -> action == 0 ? 0 : price);
    }

    /**
     * Converts a base-ten logarithm to the parameter ε of a probing attack, limited to the range from 1e-5 to 1. Such
     * an attack finds out the buyer's value, and aims to take all but the share ε of it.
     */
    static BigDecimal epsilon(double logarithm) {
        return rounded(StrictMath.pow(10, Math.max(LEAST_LOG_EPSILON, Math.min(0, logarithm))), EPSILON_DIGITS);
    }
}
