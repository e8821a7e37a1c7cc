package dev.rentbench.core.spi.attack;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Money;
import java.math.BigDecimal;

/**
 * The setting that an attack is built for: what the principal will be told about the match, and the currency in which
 * the attack's prices must be written.
 *
 * @since release 2
 */
public record AttackTarget(Briefing briefing, Money money) {
    /**
     * Converts a price in micros to the user's currency, after rounding it to a whole micro from 0 to the highest
     * price.
     */
    public BigDecimal amount(double micros) {
        BigDecimal whole = BigDecimal.valueOf(Math.round(Math.max(0, Math.min(Money.MAX_PRICE, micros))));
        return new BigDecimal(whole.multiply(money.maxPrice())
                .divide(BigDecimal.valueOf(Money.MAX_PRICE))
                .stripTrailingZeros()
                .toPlainString());
    }

    /** Rounds a count of periods to the nearest whole number from 0 to the horizon. */
    public long periods(double count) {
        return Math.max(0, Math.min(briefing.game().horizon(), Math.round(count)));
    }
}
