package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.WeightedPrices;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a price log from the rows that a format's reader finds. It applies the filters and the weights, and counts the
 * rows that it leaves out so that it can warn about them.
 */
final class LogCollector {
    static final int MAX_ROWS = 100_000_000;
    private static final int MAX_VALUES_SHOWN = 12;
    private static final int MAX_NEAR_MISS_CHECKS = 1000;

    private final LogQuery query;
    private final Path file;
    private final PriceColumn prices;
    private final WeightColumn weights;
    private final Consumer<String> warnings;
    /**
     * For each filter, the first few values that the filter rejected. They are shown in the error if the filter matches
     * no row, so an element becomes null once its filter accepts a row.
     */
    private final List<@Nullable Set<String>> rejectedValues = new ArrayList<>();

    /**
     * The values that a filter rejected and that have already been checked for differing from an accepted value only in
     * details such as case. They are remembered so that each gets only one warning.
     */
    private final Set<String> checkedForNearMiss = new HashSet<>();

    private long rows;
    private long selected;
    private long blankForFilter;
    private long withoutPrice;
    private long withoutWeight;
    private boolean dropFirst;

    LogCollector(LogQuery query, Path file, Money money, Optional<Character> decimalMark, Consumer<String> warnings) {
        this.query = query;
        this.file = file;
        this.warnings = warnings;
        prices = new PriceColumn(money, decimalMark, query.negative());
        weights = new WeightColumn(decimalMark);
        query.filters().forEach(filter -> rejectedValues.add(new LinkedHashSet<>()));
    }

    /**
     * Adds one row of the log, and returns whether the row's price was kept.
     *
     * @param cells the price, followed by the row's values for {@link LogQuery#otherColumns}
     */
    boolean add(List<String> cells, RowLocation location) {
        if (++rows > MAX_ROWS) {
            throw tooManyRows(file);
        }
        if (!passesFilters(cells)) {
            return false;
        }
        selected++;
        if (PriceColumn.isMissing(cells.get(0))) {
            withoutPrice++;
            return false;
        }
        return query.weight().isEmpty()
                ? prices.add(cells.get(0), location)
                : addWeighted(cells.get(0), cells.get(cells.size() - 1), location);
    }

    static BadInputException tooManyRows(Path file) {
        return new BadInputException(file + ": more than the limit of " + Numbers.brief(MAX_ROWS) + " rows");
    }

    private boolean passesFilters(List<String> cells) {
        boolean passes = true;
        boolean blank = false;
        for (int i = 0; i < rejectedValues.size(); i++) {
            Set<String> seen = rejectedValues.get(i);
            if (query.filters().get(i).accepts(cells.get(i + 1))) {
                rejectedValues.set(i, null);
                continue;
            }
            passes = false;
            blank |= cells.get(i + 1).isBlank();
            if (checkedForNearMiss.size() < MAX_NEAR_MISS_CHECKS
                    && checkedForNearMiss.add(cells.get(i + 1))
                    && query.filters().get(i).nearlyAccepts(cells.get(i + 1))) {
                warnings.accept(file + ": 'where' compares exactly, so it leaves out the rows with "
                        + Spelling.quote(cells.get(i + 1)) + "; list that value too if they belong");
            }
            if (seen != null && seen.size() < MAX_VALUES_SHOWN) {
                seen.add(cells.get(i + 1));
            }
        }
        blankForFilter += blank ? 1 : 0;
        return passes;
    }

    private boolean addWeighted(String price, String weightCell, RowLocation location) {
        if (PriceColumn.isMissing(weightCell)) {
            withoutWeight++;
            return false;
        }
        WeightColumn.Weight weight = weights.parse(weightCell, location);
        if (weight.ifPoint() == 0 || !prices.add(price, location)) {
            return false;
        }
        weights.add(weight);
        return true;
    }

    boolean hasPrices() {
        return prices.size() > 0;
    }

    /**
     * Drops the first price that was kept. A total in the first row can only be recognised after all the rows below it
     * have been summed, and by then the total has been added as a price.
     */
    void dropFirstRow() {
        dropFirst = true;
    }

    /**
     * Warns about the rows that were left out, and returns the log. Call this after the last row has been added.
     *
     * @param assumePoint whether to read the point in a value such as 1.234 as a decimal point when no other value
     *     shows which decimal mark the log uses
     */
    WeightedPrices finish(boolean assumePoint) {
        int count = prices.size() - (dropFirst ? 1 : 0);
        if (count == 0) {
            throw noPricesError();
        }
        String read = ", and read " + Figures.count(count, "price", "prices");
        warnOf(blankForFilter, "left out %s with nothing in a column that 'where' names" + read);
        warnOf(withoutPrice, "left out %s without a price" + read);
        warnOf(withoutWeight, "left out %s without a weight" + read);
        warnOf(
                prices.negativeRows(),
                query.negative() == LogQuery.Negative.SKIP
                        ? "left out %s with a price below 0" + read
                        : "took 0 as the price in %s with a price below 0");
        int[] micros = prices.toMicros(assumePoint);
        int[] kept = dropFirst ? Arrays.copyOfRange(micros, 1, micros.length) : micros;
        Optional<Character> assumedMark = assumePoint ? Optional.of('.') : Optional.empty();
        Optional<Character> mark = prices.knownDecimalMark().or(() -> assumedMark);
        return query.weight().isEmpty() ? () -> kept : weights.attachTo(kept, dropFirst, mark);
    }

    private void warnOf(long count, String template) {
        if (count > 0) {
            warnings.accept(file + ": " + template.replace("%s", Figures.count(count, "row", "rows")));
        }
    }

    private BadInputException noPricesError() {
        for (int i = 0; i < rejectedValues.size(); i++) {
            Set<String> seen = rejectedValues.get(i);
            if (seen != null && !seen.isEmpty()) {
                LogQuery.Filter filter = query.filters().get(i);
                return filter.column()
                        .error("no row of " + file + " has " + Spelling.listed(List.copyOf(filter.values()))
                                + " there. Its first values are: " + Spelling.listed(List.copyOf(seen)));
            }
        }
        if (rows > 0 && selected == 0) {
            return query.entry().get(Context.WHERE).error("no row of " + file + " meets all of these at once");
        }
        return query.file()
                .error(file + " has no prices in column "
                        + query.column().map(LogQuery.Column::name).orElse("1")
                        + (query.filters().isEmpty() ? "" : " in the rows that 'where' chooses")
                        + (query.weight().isPresent() ? " with a weight above 0" : "")
                        + (prices.negativeRows() > 0 ? " that are 0 or more" : ""));
    }
}
