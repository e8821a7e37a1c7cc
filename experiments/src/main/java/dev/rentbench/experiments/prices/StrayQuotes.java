package dev.rentbench.experiments.prices;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Handles a quotation mark that is part of a value, as in {@code "Browser/5}, and not a CSV quote. The CSV parser reads
 * everything up to the next quotation mark as one value, which can silently swallow whole rows.
 */
final class StrayQuotes {
    private StrayQuotes() {}

    /**
     * Splits a parsed row again with its quotation marks treated as plain text. If the resulting rows all fit a
     * tab-separated table, they are returned. An empty list means that the row is right as it was parsed.
     *
     * @throws BadInputException if the row seems to hold other rows, but some of them do not fit the table or the
     *     delimiter is not a tab
     */
    static List<List<String>> recoverRows(List<String> row, LogLayout layout, RowLocation location) {
        if (layout.delimiter() == RowReader.BLANKS || (row.size() >= layout.width() && !spansLines(row))) {
            return List.of();
        }
        String delimiter = String.valueOf(layout.delimiter());
        boolean spans = spansLines(row);
        // In a row that spans lines, a one-line value that contains the delimiter was quoted on purpose. Its delimiters
        // are replaced with spaces so that the value is not split.
        List<List<String>> lines = row.stream()
                .map(value -> spans && !spansLines(List.of(value)) ? value.replace(layout.delimiter(), ' ') : value)
                .collect(Collectors.joining(delimiter))
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> Arrays.stream(line.split(Pattern.quote(delimiter), -1))
                        .map(String::strip)
                        .toList())
                .toList();
        long fitting = lines.stream().filter(line -> fits(line, layout)).count();
        if (fitting == 0 || (spans && fitting < 2 && (lines.size() < 3 || !fits(lines.get(1), layout)))) {
            return List.of();
        }
        if (!spans && layout.delimiter() != '\t') {
            // The row is on one line and has too few values. It is far more likely to be short and to hold a quoted
            // number such as "1,234" than to have two stray quotes.
            return List.of();
        }
        if (fitting < lines.size() || layout.delimiter() != '\t') {
            throw location.error("a quoted value that ends here holds whole rows; is a quote left open above?");
        }
        return lines;
    }

    private static boolean fits(List<String> line, LogLayout layout) {
        return line.size() >= layout.width()
                && (line.size() == layout.width() || layout.delimiter() != '\t')
                && line.subList(layout.column(), layout.column() + line.size() - layout.width() + 1).stream()
                        .anyMatch(cell -> PriceColumn.isPrice(cell) || PriceColumn.isMissing(cell));
    }

    private static boolean spansLines(List<String> row) {
        for (String value : row) {
            if (value.indexOf('\n') >= 0 || value.indexOf('\r') >= 0) {
                return true;
            }
        }
        return false;
    }
}
