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

/**
 * Parses and collects the prices of a log in one pass. A value such as 1,234 depends on whether the decimal mark is a
 * point or a comma, so both interpretations are kept until some value rules one out.
 */
final class PriceColumn {
    private static final Set<String> MISSING =
            Set.of("", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "\\n");

    /**
     * A longer value cannot be a word for a missing price, even with a few blanks around it, so it is not looked up.
     */
    private static final int LONGEST_MISSING = 7;

    private final Money money;
    private final LogQuery.Negative negative;

    /**
     * The prices so far, as read with each decimal mark (point or comma) that is still possible. To save memory, the
     * two readings share one list until they first disagree about a value.
     */
    private final List<Interpretation> candidates = new ArrayList<>();

    private String currency = "";
    /** What determined the decimal mark, for error messages: the {@code decimal} setting, or a value and its line. */
    private String markSource = "";
    /** The location and text of the first value that the two decimal marks read differently; empty until then. */
    private String firstAmbiguous = "";

    private long negativeRows;

    private record Interpretation(char mark, MutableIntList micros) {}

    PriceColumn(Money money, Optional<Character> decimalMark, LogQuery.Negative negative) {
        this.negative = negative;
        this.money = money;
        MutableIntList shared = new IntArrayList();
        List<Character> marks = decimalMark.map(List::of).orElse(List.of('.', ','));
        marks.forEach(mark -> candidates.add(new Interpretation(mark, shared)));
        markSource = decimalMark.isPresent() ? "'decimal'" : "";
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

    /** Parses an amount with the given decimal mark. An amount in parentheses is negative, as in accounting. */
    static Optional<BigDecimal> amount(String value, char mark) {
        return value.startsWith("(") && value.endsWith(")")
                ? Numbers.amount(value.substring(1, value.length() - 1), mark)
                        .map(size -> size.abs().negate())
                : Numbers.amount(value, mark);
    }

    /** Parses and adds a price. Returns false if the price is negative and the query says to skip such rows. */
    boolean add(String value, RowLocation location) {
        Optional<BigDecimal> first = amount(value, candidates.get(0).mark());
        Optional<BigDecimal> second = candidates.size() > 1 ? amount(value, ',') : Optional.empty();
        if (first.isEmpty() && second.isEmpty()) {
            throw location.error(
                    value, isPrice(value) ? "has another decimal mark than " + markSource : "is not a price");
        }
        checkCurrency(value, location);
        if (candidates.size() > 1 && first.isPresent() != second.isPresent()) {
            candidates.remove(first.isPresent() ? 1 : 0);
            markSource = Spelling.quote(value) + " on line " + location.line();
        }
        BigDecimal price = first.orElseGet(second::orElseThrow);
        if (price.signum() < 0) {
            return addNegative(value, location);
        }
        boolean markIsUnknown = candidates.size() > 1;
        if (markIsUnknown && firstAmbiguous.isEmpty() && !first.equals(second)) {
            firstAmbiguous = location + ": " + Spelling.quote(value);
            MutableIntList copy = IntArrayList.newList(candidates.get(0).micros());
            candidates.set(1, new Interpretation(',', copy));
        }
        append(candidates.get(0), price);
        if (markIsUnknown && !firstAmbiguous.isEmpty()) {
            append(candidates.get(1), second.orElseThrow());
        }
        return true;
    }

    private boolean addNegative(String value, RowLocation location) {
        negativeRows++;
        return switch (negative) {
            case REFUSE ->
                throw location.error(
                        value,
                        "is below 0; set 'negative: skip' to leave such rows out,"
                                + " or 'negative: clamp' to read them as 0");
            case SKIP -> false;
            case CLAMP -> add("0", location);
        };
    }

    long negativeRows() {
        return negativeRows;
    }

    /** Returns the log's decimal mark, or empty if neither the settings nor any price has determined the mark. */
    Optional<Character> knownDecimalMark() {
        return candidates.size() == 1 ? Optional.of(candidates.get(0).mark()) : Optional.empty();
    }

    int size() {
        return candidates.get(0).micros().size();
    }

    /**
     * Returns the prices in micros, the simulation's unit of money. Throws if the decimal mark is still unknown and
     * changes their values.
     *
     * @param assumePoint whether to read the point in a value such as 1.234 as a decimal point when no other value
     *     shows which decimal mark the log uses
     */
    int[] toMicros(boolean assumePoint) {
        if (candidates.size() > 1
                && !firstAmbiguous.isEmpty()
                && !(assumePoint && firstAmbiguous.matches(".*'[^,']*'"))) {
            throw ambiguous(firstAmbiguous);
        }
        return candidates.get(0).micros().toArray();
    }

    static BadInputException ambiguous(String locationAndValue) {
        return new BadInputException(locationAndValue
                + " could have a decimal mark or a thousands separator; set 'decimal' to point or comma");
    }

    private void append(Interpretation candidate, BigDecimal price) {
        candidate.micros().add(money.toMicros(price));
    }

    private void checkCurrency(String value, RowLocation location) {
        String sign = Numbers.currency(value);
        if (currency.isEmpty()) {
            currency = sign;
        } else if (!sign.isEmpty() && !sign.equals(currency)) {
            throw location.error(value, "is not in " + currency + " like the prices before it");
        }
    }
}
