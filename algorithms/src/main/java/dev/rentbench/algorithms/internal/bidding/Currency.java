package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Converts amounts in the user's currency to micros, the game's own unit, and refuses amounts out of range. */
public final class Currency {
    /**
     * An amount that is less than max-price divided by ten to this power is well under half a micro, and counts as 0.
     */
    private static final int NEGLIGIBLE_PLACES = 7;

    private static final Pattern AMOUNT = Pattern.compile("\\d\\.\\d");

    private final Money money;
    private final BigDecimal negligible;

    /**
     * Takes max-price, the highest possible payment, as text. A saved bidder stores it as text too, so any max-price
     * that is accepted when a bidder starts is also accepted when the bidder is restored.
     */
    public Currency(String maxPrice) {
        money = new Money(Numbers.parse(maxPrice)
                .orElseThrow(() -> new BadInputException("max-price must be a number of ordinary size")));
        negligible = money.maxPrice().movePointLeft(NEGLIGIBLE_PLACES);
    }

    Money money() {
        return money;
    }

    /**
     * Converts a payment to micros, the internal unit of money. It refuses one that is negative or above max-price, the
     * highest possible payment.
     */
    public int payment(BigDecimal paid) {
        if (paid.signum() < 0 || paid.compareTo(money.maxPrice()) > 0) {
            throw impossiblePayment(paid);
        }
        return toMicros(paid);
    }

    public BadInputException impossiblePayment(Number paid) {
        return new BadInputException("a payment is from 0 to max-price (" + this + "), not " + paid);
    }

    /**
     * Converts the value of a win to micros, the internal unit of money. It refuses one that is negative or not below
     * max-price, the highest possible payment.
     */
    public int valueOfAWin(BigDecimal value) {
        if (value.signum() < 0 || toMicros(value) >= Money.MAX_PRICE) {
            throw new BadInputException(
                    "the value of a win is at least 0 and below max-price (" + this + "), not " + value);
        }
        return toMicros(value);
    }

    /**
     * Adds a note about the scale of money to a learner's message, if the message contains an amount. Learners state
     * amounts on a scale where the highest payment is 0.5, and a reader would otherwise take them to be in the user's
     * currency.
     */
    public String withScale(String sentence) {
        BigDecimal modelMax = Money.MODEL.maxPrice();
        return money.maxPrice().compareTo(modelMax) == 0
                        || !AMOUNT.matcher(sentence).find()
                ? sentence
                : sentence + " (any money here is on a scale where " + modelMax + " stands for " + this + ")";
    }

    /** Returns the highest possible payment as a plain decimal number, for use in messages. */
    @Override
    public String toString() {
        return money.maxPrice().stripTrailingZeros().toPlainString();
    }

    /**
     * Converts an amount to micros. A negligible amount becomes 0 without being divided, because dividing a number such
     * as 1e-999999999 exactly would run out of memory.
     */
    private int toMicros(BigDecimal amount) {
        return amount.compareTo(negligible) < 0 ? 0 : money.toMicros(amount);
    }
}
