package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Collects a column's prices in one pass. Until a value settles the decimal mark, it is read both ways. */
final class PriceColumn {
    private static final Set<String> MISSING =
            Set.of("", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "\\n");

    /** Allows for a few blanks around such a word, and spares longer values the look-up. */
    private static final int LONGEST_MISSING = 7;

    private final Money money;
    private final LogQuery.Negative negative;

    /** The prices under each decimal mark that is still possible; one shared list until they differ. */
    private final List<Reading> readings = new ArrayList<>();

    private String currency = "";
    private String settledBy = "";
    private String firstAmbiguous = "";
    private long belowZero;

    private record Reading(char mark, MutableIntList micros) {}

    PriceColumn(Money money, Optional<Character> decimalMark, LogQuery.Negative negative) {
        this.negative = negative;
        this.money = money;
        MutableIntList shared = new IntArrayList();
        decimalMark.map(List::of).orElse(List.of('.', ',')).forEach(mark -> readings.add(new Reading(mark, shared)));
        settledBy = decimalMark.isPresent() ? "'decimal'" : "";
    }

    static char decimalMark(Setting setting) {
        return setting.oneOf("decimal mark", List.of("point", "comma")).equals("point") ? '.' : ',';
    }

    static boolean isMissing(String value) {
        return value.length() <= LONGEST_MISSING
                && (value.isEmpty() || !Character.isDigit(value.charAt(value.length() - 1)))
                && MISSING.contains(value.strip().toLowerCase(Locale.ROOT));
    }

    static boolean isPrice(String value) {
        return amount(value, '.').isPresent() || amount(value, ',').isPresent();
    }

    /** Accountants put an amount below 0 in brackets. */
    static Optional<BigDecimal> amount(String value, char mark) {
        return value.startsWith("(") && value.endsWith(")")
                ? Numbers.amount(value.substring(1, value.length() - 1), mark)
                        .map(size -> size.abs().negate())
                : Numbers.amount(value, mark);
    }

    /** Returns whether the price was kept. */
    boolean add(String value, Place place) {
        Optional<BigDecimal> first = amount(value, readings.get(0).mark());
        Optional<BigDecimal> second = readings.size() > 1 ? amount(value, ',') : Optional.empty();
        if (first.isEmpty() && second.isEmpty()) {
            throw place.error(value, isPrice(value) ? "has another decimal mark than " + settledBy : "is not a price");
        }
        checkCurrency(value, place);
        if (readings.size() > 1 && first.isPresent() != second.isPresent()) {
            readings.remove(first.isPresent() ? 1 : 0);
            settledBy = Spelling.quote(value) + " on line " + place.line();
        }
        BigDecimal price = first.orElseGet(second::orElseThrow);
        if (price.signum() < 0) {
            return addNegative(value, place);
        }
        if (readings.size() == 1) {
            append(readings.get(0), price);
            return true;
        }
        if (firstAmbiguous.isEmpty() && !first.equals(second)) {
            firstAmbiguous = place + ": " + Spelling.quote(value);
            readings.set(
                    1, new Reading(',', IntArrayList.newList(readings.get(0).micros())));
        }
        append(readings.get(0), price);
        if (!firstAmbiguous.isEmpty()) {
            append(readings.get(1), second.orElseThrow());
        }
        return true;
    }

    private boolean addNegative(String value, Place place) {
        belowZero++;
        return switch (negative) {
            case REFUSE ->
                throw place.error(
                        value,
                        "is below 0; set 'negative: skip' to leave such rows out, or 'negative: clamp' to read them as 0");
            case SKIP -> false;
            case CLAMP -> add("0", place);
        };
    }

    long belowZero() {
        return belowZero;
    }

    /** Empty unless the entry or a price has settled it. */
    Optional<Character> settledMark() {
        return readings.size() == 1 ? Optional.of(readings.get(0).mark()) : Optional.empty();
    }

    int size() {
        return readings.get(0).micros().size();
    }

    /**
     * The prices in micros.
     *
     * @param pointIsUsual whether 1.234 may be taken at face value when nothing in the column says otherwise
     */
    int[] toMicros(boolean pointIsUsual) {
        if (readings.size() > 1
                && !firstAmbiguous.isEmpty()
                && !(pointIsUsual && firstAmbiguous.matches(".*'[^,']*'"))) {
            throw ambiguous(firstAmbiguous);
        }
        return readings.get(0).micros().toArray();
    }

    static BadInputException ambiguous(String placeAndValue) {
        return new BadInputException(
                placeAndValue + " could have a decimal mark or a thousands separator; set 'decimal' to point or comma");
    }

    private void append(Reading reading, BigDecimal price) {
        reading.micros().add(money.toMicros(price));
    }

    private void checkCurrency(String value, Place place) {
        String sign = Numbers.currency(value);
        if (currency.isEmpty()) {
            currency = sign;
        } else if (!sign.isEmpty() && !sign.equals(currency)) {
            throw place.error(value, "is not in " + currency + " like the prices before it");
        }
    }
}
