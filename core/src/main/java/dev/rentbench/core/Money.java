package dev.rentbench.core;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Converts between a user's currency and the game's own unit, the micro. The game keeps every amount as a whole number
 * of micros, so that totals are exact. Prices run from 0 to {@link #MAX_PRICE} micros, which is 0.5 on the scale of the
 * mathematical model.
 *
 * @param maxPrice the highest price in the user's currency, which stands for {@link #MAX_PRICE} micros
 * @since release 1
 */
public record Money(BigDecimal maxPrice) {
    /**
     * The number of micros in an amount of 1 on the model's scale. Rewards and confidence radii are defined on that
     * scale.
     */
    public static final int UNIT = 1_000_000;

    /** The highest payment that one period may have, in micros. */
    public static final int MAX_PRICE = UNIT / 2;

    /** The currency of the mathematical model, in which the highest price is 0.5. */
    public static final Money MODEL = new Money(new BigDecimal("0.5"));

    private static final BigDecimal MAX_MICROS = BigDecimal.valueOf(MAX_PRICE);

    public Money {
        if (maxPrice.signum() <= 0) {
            throw new BadInputException("max-price must be above 0, not " + maxPrice);
        }
    }

    /**
     * Converts an amount of the user's currency to the nearest micro, rounding halves up. Every amount above {@code
     * maxPrice} gives {@code MAX_PRICE + 1}, so that it stays above every legal bid.
     */
    public int toMicros(BigDecimal amount) {
        if (amount.compareTo(maxPrice) > 0) {
            return MAX_PRICE + 1;
        }
        return amount.multiply(MAX_MICROS)
                .divide(maxPrice, 0, RoundingMode.HALF_UP)
                .intValueExact();
    }

    /** Converts micros to the user's currency. */
    public double fromMicros(double micros) {
        return micros * maxPrice.doubleValue() / MAX_PRICE;
    }
}
