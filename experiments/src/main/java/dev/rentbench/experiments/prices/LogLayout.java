package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.text.Spelling;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The layout of a delimited price log, detected from its first lines.
 *
 * @param headerRows the number of rows before the data, including titles, the header and blank rows
 * @param column the zero-based index of the price column
 * @param width the number of columns
 * @param names the column names; empty if the log has no header
 */
record LogLayout(char delimiter, int headerRows, int column, int width, List<String> names) {
    private static final int SAMPLED_ROWS = 300;

    /**
     * A file is read as a single column only if at least this share of its data lines, taken whole, are prices or
     * missing values.
     */
    private static final double MIN_PRICE_SHARE = 0.8;

    // Delimiters are tried in order of preference, and each is scored by the share of rows that it splits into the same
    // number of columns. A later delimiter must beat the best score so far by this margin. Blanks need a larger margin,
    // because they also occur inside values and titles.
    private static final double MARGIN = 0.25;
    private static final double MARGIN_FOR_BLANKS = 0.5;

    /**
     * Detects the layout. If the layout is ambiguous, this throws an error that tells the user which setting to add.
     *
     * @param start the first complete lines of the file
     */
    static LogLayout detect(String start, Path file, Setting entry) throws IOException {
        Optional<Setting> column = entry.find(Context.COLUMN);
        char delimiter = delimiter(start, file, entry);
        List<List<String>> rows = sample(start, delimiter);
        int width = usualWidth(rows);
        int firstData = 0;
        while (firstData < rows.size() && !isData(rows.get(firstData), width)) {
            firstData++;
        }
        List<String> header = header(rows, firstData, width);
        String wanted = column.map(Setting::text).orElse("1");
        if (!wanted.matches("\\d{1,6}")) {
            Setting name = column.orElseThrow();
            return byName(rows, delimiter, name, file)
                    .orElseThrow(() -> name.error(unknownColumn(file, wanted, header, width)));
        }
        int index = Integer.parseInt(wanted) - 1;
        if ((column.isEmpty() && width > 1) || index < 0 || index >= width) {
            String problem = column.isEmpty()
                    ? "set 'column' to the prices' column of " + file
                    : file + " has no column " + wanted;
            throw column.orElse(entry).error(problem + ". " + describeColumns(header, width));
        }
        // A header with numbers among its names looks like data. A word in the price column shows that it is a header.
        List<String> first = firstData < rows.size() ? rows.get(firstData) : List.of();
        boolean firstIsHeader = header.isEmpty() && index < first.size() && isWord(first.get(index));
        int headerRows = firstIsHeader ? firstData + 1 : firstData;
        List<String> found = header(rows, headerRows, width);
        return new LogLayout(delimiter, headerRows, index, Math.max(width, found.size()), names(found, delimiter));
    }

    /** Returns the zero-based index of a filter or weight column, or throws if the log has no single such column. */
    int find(LogQuery.Column wanted, Path file) {
        int[] found = indexesOf(names, wanted.name()::equals);
        found = found.length > 0 ? found : indexesOf(names, wanted.name()::equalsIgnoreCase);
        int index = wanted.index().orElse(found.length == 1 ? found[0] : -1);
        if (index >= 0 && index < width) {
            return index;
        }
        if (found.length > 1) {
            throw wanted.error(namedTwice(file, found.length, wanted.name()));
        }
        throw wanted.error(unknownColumn(file, wanted.name(), names, width));
    }

    private static int[] indexesOf(List<String> names, Predicate<String> matches) {
        return IntStream.range(0, names.size())
                .filter(at -> matches.test(names.get(at)))
                .toArray();
    }

    private static String namedTwice(Path file, int count, String name) {
        return file + " has " + count + " columns named " + Spelling.quote(name) + "; give its number instead";
    }

    private static Optional<LogLayout> byName(List<List<String>> rows, char delimiter, Setting column, Path file) {
        String name = column.text().strip();
        for (Predicate<String> matches : List.<Predicate<String>>of(name::equals, name::equalsIgnoreCase)) {
            for (int i = 0; i < rows.size(); i++) {
                List<String> row = names(rows.get(i), delimiter);
                int[] found = indexesOf(row, matches);
                if (found.length > 1) {
                    throw column.error(namedTwice(file, found.length, name));
                }
                if (found.length == 1) {
                    return Optional.of(new LogLayout(delimiter, i + 1, found[0], row.size(), row));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the column names in a header row, without surrounding spaces. A leading "# " is removed too, because
     * scripts often write the header as a comment.
     */
    private static List<String> names(List<String> row, char delimiter) {
        int marks =
                delimiter == RowReader.BLANKS && !row.isEmpty() && row.get(0).equals("#") ? 1 : 0;
        return row.stream()
                .skip(marks)
                .map(name -> name.replaceAll("^(# )?\\h*|\\h+$", ""))
                .toList();
    }

    private static String unknownColumn(Path file, String name, List<String> header, int width) {
        return header.isEmpty()
                ? file + " has no column " + Spelling.quote(name) + ". " + describeColumns(header, width)
                : "in " + file + ", " + Spelling.unknown("column", name, header);
    }

    private static String describeColumns(List<String> header, int width) {
        return header.isEmpty()
                ? "It has no header; its columns are numbered 1 to " + width
                : "Its columns are: " + Spelling.listed(header);
    }

    /**
     * Returns the header row, or an empty list if there is none. Among the rows above the data that are as wide as the
     * table, the header is the row with the most filled cells, and the last such row if there is a tie.
     */
    private static List<String> header(List<List<String>> rows, int firstData, int width) {
        return rows.subList(0, firstData).stream()
                .filter(row -> row.size() >= width && !RowReader.isBlankOrComment(row))
                .reduce((earlier, later) -> filledCells(later) >= filledCells(earlier) ? later : earlier)
                .orElse(List.of());
    }

    static long filledCells(List<String> row) {
        return row.stream().filter(value -> !value.isBlank()).count();
    }

    private static boolean isData(List<String> row, int width) {
        return !RowReader.isBlankOrComment(row)
                && (row.stream().noneMatch(LogLayout::isWord)
                        || (row.size() >= width && row.stream().anyMatch(PriceColumn::isPrice)));
    }

    private static boolean isWord(String value) {
        return !PriceColumn.isPrice(value)
                && !PriceColumn.isMissing(value)
                && value.chars().anyMatch(Character::isLetter);
    }

    private static char delimiter(String start, Path file, Setting entry) throws IOException {
        if (isOneColumn(start, file, entry)) {
            return RowReader.NONE;
        }
        // A line such as "1 12,50" may be two blank-separated values with a decimal comma, or be split at the comma.
        Optional<String> ambiguousLine = start.lines()
                .filter(line -> line.matches("[^,;|\"]*\\d[ ]+[\\d.]+,\\d+( [^;|\"]*)?|\\d+,\\d+ +[\\d.]+(,\\d+)?"))
                .findFirst();
        if (ambiguousLine.isPresent()
                && start.lines()
                        .filter(line -> line.contains(","))
                        .allMatch(line -> line.contains(" ") && !line.contains(", "))) {
            if (decimalMark(entry, ambiguousLine.get(), file, "could have its columns at the blanks or at the commas")
                    == ',') {
                return RowReader.BLANKS;
            }
        }
        char best = RowReader.NONE;
        double bestShare = 0;
        for (char candidate : new char[] {'\t', ';', '|', ',', RowReader.BLANKS}) {
            List<List<String>> rows = sample(start, candidate).stream()
                    .filter(LogLayout::mayBeTableRow)
                    .toList();
            int width = usualWidth(rows);
            double share = width < 2
                    ? 0
                    : (double) rows.stream().filter(row -> row.size() == width).count() / rows.size();
            double margin = candidate == RowReader.BLANKS ? MARGIN_FOR_BLANKS : MARGIN;
            if (share > bestShare + (best == RowReader.NONE ? 0 : margin)) {
                best = candidate;
                bestShare = share;
            }
        }
        return best;
    }

    /**
     * Returns whether each line of the file is a single price. A line such as {@code 12,50} could be one price or two
     * columns, so the header or the user's settings in {@code entry} must decide, and this throws if neither does.
     */
    private static boolean isOneColumn(String start, Path file, Setting entry) throws IOException {
        List<String> lines = sample(start, RowReader.NONE).stream()
                .filter(row -> !RowReader.isBlankOrComment(row))
                .map(row -> row.get(0))
                .toList();
        List<String> data = lines.stream().dropWhile(LogLayout::isWord).toList();
        long prices = data.stream()
                .filter(line -> PriceColumn.isPrice(line) || PriceColumn.isMissing(line))
                .count();
        Optional<String> column = entry.find(Context.COLUMN).map(Setting::text);
        if ((double) prices < MIN_PRICE_SHARE * data.size()
                || column.filter(name -> name.matches("\\d+") && !name.equals("1"))
                        .isPresent()) {
            return false;
        }
        if (data.size() < lines.size()) {
            String header = lines.get(lines.size() - data.size() - 1);
            return column.filter(header::equalsIgnoreCase).isPresent()
                    || Stream.of(",", " ", "\t", ";").noneMatch(separator -> splitsAlike(header, data, separator));
        }
        if (data.isEmpty() || start.contains("\"" + data.get(0) + "\"")) {
            return true;
        }
        // When every line looks like "70 100", the file far more likely has two columns than a space as the thousands
        // separator of every price.
        if (splitsAlike(data.get(0), data, " ") && data.stream().allMatch(line -> line.matches("[\\d. ]+"))) {
            return false;
        }
        return column.isEmpty()
                || !data.get(0).matches("[\\d.]+(,[\\d.]+)+")
                || !splitsAlike(data.get(0), data, ",")
                || decimalMark(entry, data.get(0), file, "could be one price or two columns") == ',';
    }

    private static char decimalMark(Setting entry, String line, Path file, String ambiguity) {
        return entry.find(Context.DECIMAL)
                .map(PriceColumn::decimalMark)
                .orElseThrow(() -> entry.error(
                        Spelling.quote(line) + " in " + file + " " + ambiguity + "; set 'decimal' to comma or point"));
    }

    private static boolean splitsAlike(String header, List<String> data, String separator) {
        int width = header.split(separator, -1).length;
        return width > 1 && data.stream().allMatch(line -> line.split(separator, -1).length == width);
    }

    private static boolean mayBeTableRow(List<String> row) {
        return !RowReader.isBlankOrComment(row) && !(RowReader.hasCaption(row) && row.size() == 2);
    }

    private static int usualWidth(List<List<String>> rows) {
        Map<Integer, Long> counts = rows.stream()
                .filter(LogLayout::mayBeTableRow)
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .reduce((narrow, wide) -> wide.getValue() >= narrow.getValue() ? wide : narrow)
                .map(Map.Entry::getKey)
                .orElse(1);
    }

    private static List<List<String>> sample(String start, char delimiter) throws IOException {
        RowReader rows = new RowReader(new StringReader(start), delimiter);
        List<List<String>> sample = new ArrayList<>();
        try {
            for (List<String> row = rows.next(); row != null && sample.size() < SAMPLED_ROWS; row = rows.next()) {
                sample.add(row);
            }
        } catch (IOException quoteLeftOpen) {
            // The sample may end inside a quoted value. A quote that is really unclosed is reported when the whole file
            // is read.
        }
        return sample;
    }
}
