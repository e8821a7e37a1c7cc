package dev.rentbench.core;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Converts between a user's currency and the game's, which is whole micros from 0 to {@link #MAX_PRICE}.
 *
 * @param maxPrice the amount of the user's currency that stands for the game's highest price, 1/2
 */
public record Money(BigDecimal maxPrice) {
    /** Micros in 1, the scale of rewards and confidence radii. */
    public static final int UNIT = 1_000_000;

    public static final int MAX_PRICE = UNIT / 2;

    /** The paper's own scale. */
    public static final Money MODEL = new Money(new BigDecimal("0.5"));

    private static final BigDecimal MAX_MICROS = BigDecimal.valueOf(MAX_PRICE);

    public Money {
        if (maxPrice.signum() <= 0) {
            throw new BadInputException("max-price must be above 0, not " + maxPrice);
        }
    }

    /** The nearest micro, halves up. Any amount above {@code maxPrice} gives {@code MAX_PRICE + 1}. */
    public int toMicros(BigDecimal amount) {
        if (amount.compareTo(maxPrice) > 0) {
            return MAX_PRICE + 1;
        }
        return amount.multiply(MAX_MICROS)
                .divide(maxPrice, 0, RoundingMode.HALF_UP)
                .intValueExact();
    }

    public double fromMicros(double micros) {
        return micros * maxPrice.doubleValue() / MAX_PRICE;
    }
}
