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
}
