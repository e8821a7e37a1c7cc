package dev.rentbench.principals.internal;

import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Gives the price that a probing principal charges once it has found the agent's type. The price is a little below the
 * type, so that the agent still gains by buying.
 *
 * @param epsilon ε, the share of the surplus that the principal is willing to give up
 */
record ExtractionPrice(BigDecimal epsilon) {
    static final Parameter EPSILON = Parameter.defaulted("epsilon", "0.1", "the share of the surplus that it forgoes");

    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    static ExtractionPrice read(Setting entry) {
        Setting epsilon = entry.get(EPSILON);
        epsilon.number("above 0 and at most 1", e -> e > 0 && e <= 1);
        return new ExtractionPrice(epsilon.decimal());
    }

    /**
     * Returns the price for a buyer that values a win at θ. It is θ·(1 − ε/(2 − ε)), rounded to the nearest micro,
     * where ε is the share of that value that the seller is willing to give up.
     */
    long price(long type) {
        BigDecimal divisor = TWO.subtract(epsilon);
        return BigDecimal.valueOf(type)
                .multiply(divisor.subtract(epsilon))
                .divide(divisor, 0, RoundingMode.HALF_UP)
                .longValue();
    }
}
