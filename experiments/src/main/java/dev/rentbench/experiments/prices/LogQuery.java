package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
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
 * The settings that say how to read a price log: which file, which columns and which rows.
 *
 * @param entry the principal's entry in the experiment, which holds these settings
 * @param column the column of prices; empty if the entry does not name one
 * @param keepsTotals whether rows that look like totals are read as ordinary prices
 */
record LogQuery(
        Setting entry,
        Optional<Column> column,
        Optional<Character> decimalMark,
        Optional<Column> weight,
        List<Filter> filters,
        Negative negative,
        boolean keepsTotals) {
    /** What to do with a price below 0: report an error, leave the row out, or read the price as 0. */
    enum Negative {
        REFUSE,
        SKIP,
        CLAMP
    }

    /**
     * A column that the user asked for.
     *
     * @param name the column's name, or its number counting from 1
     * @param namedBy the setting that an error points to if the log has no such column
     */
    record Column(String name, Setting namedBy) {
        static Column of(Setting setting) {
            return new Column(setting.text().strip(), setting);
        }

        BadInputException error(String problem) {
            return namedBy.error(problem);
        }

        /** Returns the column's zero-based index if the user gave a number, and empty if the user gave a name. */
        OptionalInt index() {
            return name.matches("\\d{1,6}") ? OptionalInt.of(Integer.parseInt(name) - 1) : OptionalInt.empty();
        }
    }

    /**
     * One condition of the user's {@code where} setting, which selects rows. A row passes if its cell in {@code column}
     * equals any of {@code values}.
     */
    record Filter(Column column, Set<String> values) {
        boolean accepts(String cell) {
            return values.contains(canonical(cell));
        }

        /**
         * Returns whether the cell would match one of the values if case, punctuation and Unicode variants such as
         * full-width letters were ignored. The user probably meant to include such a cell.
         */
        boolean nearlyAccepts(String cell) {
            String simplifiedCell = simplified(cell);
            return !simplifiedCell.isEmpty()
                    && values.stream().anyMatch(value -> simplified(value).equals(simplifiedCell));
        }

        /**
         * Normalises the text, lowers its case and removes everything but letters. Text with digits keeps all its
         * characters, because a sign or a decimal point changes a number.
         */
        private static String simplified(String text) {
            String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            return folded.chars().anyMatch(Character::isDigit) ? folded : folded.replaceAll("\\P{L}", "");
        }

        /**
         * Returns one spelling for values that programs write in several ways: {@code 1.0} becomes {@code 1}, and
         * {@code TRUE} becomes {@code true}. Leading zeros are kept, because they mark a code such as a postcode.
         */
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

    /**
     * Returns a query for every row of the log, using only the file, column and decimal mark from a seller's settings.
     * Other keys are ignored, because a plug-in seller may give its own meaning to a key such as {@code weight}.
     */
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
                .map(condition -> new Filter(
                        new Column(condition.getKey().strip(), condition.getValue()),
                        condition.getValue().items().stream()
                                .map(value -> Filter.canonical(value.text()))
                                .collect(Collectors.toCollection(TreeSet::new))))
                .toList();
    }

    Setting file() {
        return entry.get(Context.FILE);
    }

    /** Returns whether the file was named in a command-line flag rather than in an experiment file. */
    boolean isFromFlag() {
        return file().place().startsWith("--");
    }

    /** Returns the columns that are read besides the price: the column of each filter, then the weight column. */
    List<Column> otherColumns() {
        return Stream.concat(filters.stream().map(Filter::column), weight.stream())
                .toList();
    }

    /** Returns a cache key. Two queries with the same key read the same prices and weights. */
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
