package dev.rentbench.experiments.prices;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A quote that is only part of a value swallows everything up to the next one, whole rows included. */
final class StrayQuotes {
    private StrayQuotes() {}

    /**
     * The rows that this one would be if its quotes were text, where they all fit the table. Otherwise none.
     *
     * @throws BadInputException if only some fit
     */
    static List<List<String>> swallowedIn(List<String> row, LogLayout layout, Place place) {
        if (layout.delimiter() == Rows.BLANKS || (row.size() >= layout.width() && !spansLines(row))) {
            return List.of();
        }
        String delimiter = String.valueOf(layout.delimiter());
        boolean spans = spansLines(row);
        // Values on one line were quoted on purpose.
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
            // A short row with "1,234" in it is far likelier than two stray quotes on a line.
            return List.of();
        }
        if (fitting < lines.size() || layout.delimiter() != '\t') {
            throw place.error("a quoted value that ends here holds whole rows; is a quote left open above?");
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
