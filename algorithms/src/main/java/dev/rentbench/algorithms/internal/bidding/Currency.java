package dev.rentbench.algorithms.internal.bidding;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** A user's {@link Money}, which refuses amounts that the game has no place for. */
public final class Currency {
    /** So many decimal places below max-price, an amount is well under half a micro. */
    private static final int NEGLIGIBLE_PLACES = 7;

    private static final Pattern AMOUNT = Pattern.compile("\\d\\.\\d");

    private final Money money;
    private final BigDecimal negligible;

    /** Takes max-price as text, which is how it is saved, so any that is accepted can be restored. */
    public Currency(String maxPrice) {
        money = new Money(Numbers.parse(maxPrice)
                .orElseThrow(() -> new BadInputException("max-price must be a number of ordinary size")));
        negligible = money.maxPrice().movePointLeft(NEGLIGIBLE_PLACES);
    }

    Money money() {
        return money;
    }

    /** In micros. */
    public int payment(BigDecimal paid) {
        if (paid.signum() < 0 || paid.compareTo(money.maxPrice()) > 0) {
            throw impossiblePayment(paid);
        }
        return toMicros(paid);
    }

    public BadInputException impossiblePayment(Number paid) {
        return new BadInputException("a payment is from 0 to max-price (" + this + "), not " + paid);
    }

    /** In micros. */
    public int valueOfAWin(BigDecimal value) {
        if (value.signum() < 0 || toMicros(value) >= Money.MAX_PRICE) {
            throw new BadInputException(
                    "the value of a win is at least 0 and below max-price (" + this + "), not " + value);
        }
        return toMicros(value);
    }

    /** A learner knows no currency, so any amount in what it says needs a key. */
    public String withScale(String sentence) {
        return money.maxPrice().compareTo(Money.MODEL.maxPrice()) == 0
                        || !AMOUNT.matcher(sentence).find()
                ? sentence
                : sentence + " (in any money here, " + Money.MODEL.maxPrice() + " stands for " + this + ")";
    }

    /** Its max-price. */
    @Override
    public String toString() {
        return money.maxPrice().stripTrailingZeros().toPlainString();
    }

    /** Dividing an amount such as 1e-999999999 would take all the memory there is. */
    private int toMicros(BigDecimal amount) {
        return amount.compareTo(negligible) < 0 ? 0 : money.toMicros(amount);
    }
}
