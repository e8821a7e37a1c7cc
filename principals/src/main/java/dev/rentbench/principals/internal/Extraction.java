package dev.rentbench.principals.internal;

import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The share ε of a type's surplus that a probing principal forgoes. */
record Extraction(BigDecimal epsilon) {
    static final Parameter EPSILON = Parameter.defaulted("epsilon", "0.1", "the share of the surplus that it forgoes");

    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    static Extraction read(Setting entry) {
        Setting epsilon = entry.get(EPSILON);
        epsilon.number("above 0 and at most 1", e -> e > 0 && e <= 1);
        return new Extraction(epsilon.decimal());
    }

    /** Returns θ·(1 − ε/(2 − ε)), to the nearest micro. */
    long price(long type) {
        BigDecimal divisor = TWO.subtract(epsilon);
        return BigDecimal.valueOf(type)
                .multiply(divisor.subtract(epsilon))
                .divide(divisor, 0, RoundingMode.HALF_UP)
                .longValue();
    }
}
