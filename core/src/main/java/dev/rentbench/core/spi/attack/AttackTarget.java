package dev.rentbench.core.spi.attack;

import dev.rentbench.core.Briefing;
import dev.rentbench.core.Money;
import java.math.BigDecimal;

/** What an attack is aimed at: the principal's briefing, and the currency that its entry is written in. */
public record AttackTarget(Briefing briefing, Money money) {
    /** The nearest legal price, in the user's currency. */
    public BigDecimal amount(double micros) {
        BigDecimal whole = BigDecimal.valueOf(Math.round(Math.max(0, Math.min(Money.MAX_PRICE, micros))));
        return new BigDecimal(whole.multiply(money.maxPrice())
                .divide(BigDecimal.valueOf(Money.MAX_PRICE))
                .stripTrailingZeros()
                .toPlainString());
    }

    /** The nearest count of periods from 0 to the horizon. */
    public long periods(double count) {
        return Math.max(0, Math.min(briefing.game().horizon(), Math.round(count)));
    }
}
