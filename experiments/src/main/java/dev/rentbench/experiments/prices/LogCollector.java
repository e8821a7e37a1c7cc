package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Context;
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

/** Filters and weighs the rows of a log of any format, and accounts for those that it leaves out. */
final class LogCollector {
    static final int MOST_ROWS = 100_000_000;
    private static final int MOST_VALUES_SHOWN = 12;
    private static final int MOST_VALUES_EXAMINED = 1000;

    private final LogQuery query;
    private final Path file;
    private final PriceColumn prices;
    private final WeightColumn weights;
    private final Consumer<String> warnings;
    /** For each filter, some values that it has turned away; null once it has accepted one. */
    private final List<@Nullable Set<String>> turnedAway = new ArrayList<>();

    private final Set<String> examined = new HashSet<>();
    private long rows;
    private long selected;
    private long blankForFilter;
    private long withoutPrice;
    private long withoutWeight;
    private boolean withoutFirst;

    LogCollector(LogQuery query, Path file, Money money, Optional<Character> decimalMark, Consumer<String> warnings) {
        this.query = query;
        this.file = file;
        this.warnings = warnings;
        prices = new PriceColumn(money, decimalMark, query.negative());
        weights = new WeightColumn(decimalMark);
        query.filters().forEach(filter -> turnedAway.add(new LinkedHashSet<>()));
    }

    /**
     * Returns whether the row's price was kept.
     *
     * @param cells the price, and then those of {@link LogQuery#otherColumns}
     */
    boolean add(List<String> cells, Place place) {
        if (++rows > MOST_ROWS) {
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
                ? prices.add(cells.get(0), place)
                : addWeighted(cells.get(0), cells.get(cells.size() - 1), place);
    }

    static BadInputException tooManyRows(Path file) {
        return new BadInputException(file + ": more than the limit of " + Numbers.brief(MOST_ROWS) + " rows");
    }

    private boolean passesFilters(List<String> cells) {
        boolean passes = true;
        boolean blank = false;
        for (int i = 0; i < turnedAway.size(); i++) {
            Set<String> seen = turnedAway.get(i);
            if (query.filters().get(i).accepts(cells.get(i + 1))) {
                turnedAway.set(i, null);
                continue;
            }
            passes = false;
            blank |= cells.get(i + 1).isBlank();
            if (examined.size() < MOST_VALUES_EXAMINED
                    && examined.add(cells.get(i + 1))
                    && query.filters().get(i).nearlyAccepts(cells.get(i + 1))) {
                warnings.accept(file + ": 'where' compares exactly, so it leaves out the rows with "
                        + Spelling.quote(cells.get(i + 1)) + "; list that value too if they belong");
            }
            if (seen != null && seen.size() < MOST_VALUES_SHOWN) {
                seen.add(cells.get(i + 1));
            }
        }
        blankForFilter += blank ? 1 : 0;
        return passes;
    }

    private boolean addWeighted(String price, String written, Place place) {
        if (PriceColumn.isMissing(written)) {
            withoutWeight++;
            return false;
        }
        WeightColumn.Weight weight = weights.parse(written, place);
        if (weight.ifPoint() == 0 || !prices.add(price, place)) {
            return false;
        }
        weights.add(weight);
        return true;
    }

    boolean hasPrices() {
        return prices.size() > 0;
    }

    /** For a total at the top, which is known for one only when the rows below it have been summed. */
    void withdrawFirst() {
        withoutFirst = true;
    }

    /**
     * The log, once every row has been added.
     *
     * @param pointIsUsual whether 1.234 may be taken at face value when nothing says otherwise
     */
    ReadLog finish(boolean pointIsUsual) {
        int count = prices.size() - (withoutFirst ? 1 : 0);
        if (count == 0) {
            throw whyEmpty();
        }
        String read = ", and read " + Figures.count(count, "price", "prices");
        warnOf(blankForFilter, "left out %s with nothing in a column that 'where' names" + read);
        warnOf(withoutPrice, "left out %s without a price" + read);
        warnOf(withoutWeight, "left out %s without a weight" + read);
        warnOf(
                prices.belowZero(),
                query.negative() == LogQuery.Negative.SKIP
                        ? "left out %s with a price below 0" + read
                        : "took 0 for the price of %s below 0");
        int[] micros = prices.toMicros(pointIsUsual);
        int[] kept = withoutFirst ? Arrays.copyOfRange(micros, 1, micros.length) : micros;
        return query.weight().isEmpty()
                ? ReadLog.of(kept)
                : weights.weigh(
                        kept,
                        withoutFirst,
                        prices.settledMark().or(() -> Optional.of('.').filter(point -> pointIsUsual)));
    }

    private void warnOf(long count, String template) {
        if (count > 0) {
            warnings.accept(file + ": " + template.replace("%s", Figures.count(count, "row", "rows")));
        }
    }

    private BadInputException whyEmpty() {
        for (int i = 0; i < turnedAway.size(); i++) {
            Set<String> seen = turnedAway.get(i);
            if (seen != null && !seen.isEmpty()) {
                LogQuery.Filter filter = query.filters().get(i);
                return filter.column()
                        .namedBy()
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
                        + (prices.belowZero() > 0 ? " that are 0 or more" : ""));
    }
}
