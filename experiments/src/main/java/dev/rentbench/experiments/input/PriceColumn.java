package dev.rentbench.experiments.input;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.nio.file.Path;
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
    private final Path file;

    /** The prices under each decimal mark that is still possible; one shared list until they differ. */
    private final List<Reading> readings = new ArrayList<>();

    private String currency = "";
    private String settledBy = "";
    private String firstAmbiguous = "";

    private record Reading(char mark, MutableIntList micros) {}

    PriceColumn(Path file, Money money, Optional<Character> decimalMark) {
        this.file = file;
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
                && MISSING.contains(value.strip().toLowerCase(Locale.ROOT));
    }

    static boolean isPrice(String value) {
        return Numbers.amount(value, '.').isPresent()
                || Numbers.amount(value, ',').isPresent();
    }

    void add(String value, long line) {
        Optional<BigDecimal> first = Numbers.amount(value, readings.get(0).mark());
        Optional<BigDecimal> second = readings.size() > 1 ? Numbers.amount(value, ',') : Optional.empty();
        if (first.isEmpty() && second.isEmpty()) {
            throw error(line, value, isPrice(value) ? "has another decimal mark than " + settledBy : "is not a price");
        }
        checkCurrency(value, line);
        if (readings.size() > 1 && first.isPresent() != second.isPresent()) {
            readings.remove(first.isPresent() ? 1 : 0);
            settledBy = Spelling.quote(value) + " on line " + line;
        }
        if (readings.size() == 1) {
            append(readings.get(0), first.orElseGet(second::orElseThrow), value, line);
            return;
        }
        if (firstAmbiguous.isEmpty() && !first.equals(second)) {
            firstAmbiguous = file + ":" + line + ": " + Spelling.quote(value);
            readings.set(
                    1, new Reading(',', IntArrayList.newList(readings.get(0).micros())));
        }
        append(readings.get(0), first.orElseThrow(), value, line);
        if (!firstAmbiguous.isEmpty()) {
            append(readings.get(1), second.orElseThrow(), value, line);
        }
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
            throw new BadInputException(firstAmbiguous
                    + " could have a decimal mark or a thousands separator; set 'decimal' to point or comma");
        }
        return readings.get(0).micros().toArray();
    }

    private void append(Reading reading, BigDecimal price, String value, long line) {
        if (price.signum() < 0) {
            throw error(line, value, "is below 0");
        }
        reading.micros().add(money.toMicros(price));
    }

    private void checkCurrency(String value, long line) {
        String sign = Numbers.currency(value);
        if (currency.isEmpty()) {
            currency = sign;
        } else if (!sign.isEmpty() && !sign.equals(currency)) {
            throw error(line, value, "is not in " + currency + " like the prices before it");
        }
    }

    private BadInputException error(long line, String value, String problem) {
        return new BadInputException(file + ":" + line + ": " + Spelling.quote(value) + " " + problem);
    }
}
