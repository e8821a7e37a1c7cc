package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.text.Json;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an entry asks of its log.
 *
 * @param column of the prices
 */
record LogQuery(
        Setting entry,
        Optional<Column> column,
        Optional<Character> decimalMark,
        Optional<Column> weight,
        List<Filter> filters,
        Negative negative,
        boolean keepsTotals) {
    enum Negative {
        REFUSE,
        SKIP,
        CLAMP
    }

    /** A name or a number from 1, and the setting to blame if the log has no such column. */
    record Column(String name, Setting namedBy) {
        static Column of(Setting setting) {
            return new Column(setting.text().strip(), setting);
        }

        /** From 0; empty for a name. */
        OptionalInt index() {
            return name.matches("\\d{1,6}") ? OptionalInt.of(Integer.parseInt(name) - 1) : OptionalInt.empty();
        }
    }

    /** Lets through the rows that have any of the values in the column. */
    record Filter(Column column, Set<String> values) {
        boolean accepts(String cell) {
            return values.contains(canonical(cell));
        }

        /** Whether the cell differs from one of the values only in case, punctuation or width. */
        boolean nearlyAccepts(String cell) {
            String loose = loosely(cell);
            return !loose.isEmpty()
                    && values.stream().anyMatch(value -> loosely(value).equals(loose));
        }

        /** A sign or a point matters in a number, so text with digits keeps its punctuation. */
        private static String loosely(String text) {
            String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            return folded.chars().anyMatch(Character::isDigit) ? folded : folded.replaceAll("\\P{L}", "");
        }

        /** Programs write 1 as 1.0, and true as TRUE. A leading 0 makes a code, such as a postcode, not a number. */
        private static String canonical(String cell) {
            String text = cell.strip();
            if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
                return text.toLowerCase(Locale.ROOT);
            }
            return text.endsWith("0") && text.indexOf('.') > 0 && text.matches("-?\\d+\\.\\d+")
                    ? text.replaceFirst("\\.?0+$", "")
                    : text;
        }
    }

    /** For an entry that has only a file, a column and a decimal mark, whatever its other keys are called. */
    static LogQuery ofEveryRow(Setting entry) {
        return new LogQuery(
                entry,
                entry.find(Context.COLUMN).map(Column::of),
                entry.find(Context.DECIMAL).map(PriceColumn::decimalMark),
                Optional.empty(),
                List.of(),
                Negative.REFUSE,
                false);
    }

    static LogQuery of(Setting entry) {
        LogQuery plain = ofEveryRow(entry);
        String negative = entry.find(Context.NEGATIVE)
                .map(given -> given.oneOf("choice", List.of("refuse", "skip", "clamp")))
                .orElse("refuse");
        String totals = entry.find(Context.TOTALS)
                .map(given -> given.oneOf("choice", List.of("skip", "keep")))
                .orElse("skip");
        return new LogQuery(
                entry,
                plain.column,
                plain.decimalMark,
                entry.find(Context.WEIGHT).map(Column::of),
                entry.find(Context.WHERE).map(LogQuery::filters).orElse(List.of()),
                Negative.valueOf(negative.toUpperCase(Locale.ROOT)),
                totals.equals("keep"));
    }

    private static List<Filter> filters(Setting where) {
        return where.entries().entrySet().stream()
                .map(test -> new Filter(
                        new Column(test.getKey().strip(), test.getValue()),
                        test.getValue().items().stream()
                                .map(value -> Filter.canonical(value.text()))
                                .collect(Collectors.toCollection(TreeSet::new))))
                .toList();
    }

    Setting file() {
        return entry.get(Context.FILE);
    }

    /** Whether a flag names the file, so that its path is relative to our directory. */
    boolean isFromFlag() {
        return file().place().startsWith("--");
    }

    /** Those that are read beside the price: each filter's, and then the weight's. */
    List<Column> otherColumns() {
        return Stream.concat(filters.stream().map(Filter::column), weight.stream())
                .toList();
    }

    /** What tells this query's prices from another's. */
    String key() {
        return Json.write(List.of(
                isFromFlag(),
                file().text(),
                column.map(Column::name).orElse(""),
                decimalMark.toString(),
                otherColumns().stream().map(Column::name).toList(),
                filters.stream().map(filter -> List.copyOf(filter.values())).toList(),
                negative.name(),
                keepsTotals));
    }
}
