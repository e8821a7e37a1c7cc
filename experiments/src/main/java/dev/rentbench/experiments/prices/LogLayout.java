package dev.rentbench.experiments.prices;

import dev.rentbench.core.BadInputException;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the prices are in a log, worked out from its first lines.
 *
 * @param headerRows rows before the data: titles, the header and blank rows among them
 * @param column from 0
 * @param width the number of columns
 * @param names the header; empty if there is none
 */
record LogLayout(char delimiter, int headerRows, int column, int width, List<String> names) {
    private static final int SAMPLED_ROWS = 300;

    /** A file is one column only if this share of its lines are prices as they stand. */
    private static final double LEAST_PRICE_SHARE = 0.8;

    // How much better a delimiter must fit the rows to replace a likelier one. Blanks also stand inside values and
    // titles.
    private static final double LEAD_TO_WIN = 0.25;
    private static final double LEAD_FOR_BLANKS_TO_WIN = 0.5;

    /**
     * Finds the layout, or explains what the entry needs to say.
     *
     * @param start whole lines from the start of the file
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
        String wanted = column.map(Setting::text).orElse("1");
        if (!wanted.matches("\\d{1,6}")) {
            return byName(rows, delimiter, column.orElseThrow(), file)
                    .orElseThrow(missing(rows, firstData, width, column.orElseThrow(), file));
        }
        int index = Integer.parseInt(wanted) - 1;
        if ((column.isEmpty() && width > 1) || index < 0 || index >= width) {
            String problem = column.isEmpty()
                    ? "set 'column' to the prices' column of " + file
                    : file + " has no column " + wanted;
            throw column.orElse(entry).error(problem + ". " + describeColumns(rows, firstData, width));
        }
        int headerRows = firstData;
        // A header may have numbers for some of its names.
        if (firstData < rows.size()
                && index < rows.get(firstData).size()
                && isWord(rows.get(firstData).get(index))
                && header(rows, firstData, width).isEmpty()) {
            headerRows++;
        }
        Optional<List<String>> header = header(rows, headerRows, width);
        return new LogLayout(
                delimiter,
                headerRows,
                index,
                header.map(List::size).orElse(width),
                header.map(row -> names(row, delimiter)).orElse(List.of()));
    }

    /** The place, from 0, of a column other than the prices'. */
    int find(LogQuery.Column wanted, Path file) {
        int[] found = named(names, wanted.name()::equals);
        found = found.length > 0 ? found : named(names, wanted.name()::equalsIgnoreCase);
        int index = wanted.index().orElse(found.length == 1 ? found[0] : -1);
        if (index >= 0 && index < width) {
            return index;
        }
        if (found.length > 1) {
            throw wanted.namedBy().error(namedTwice(file, found.length, wanted.name()));
        }
        throw wanted.namedBy()
                .error(
                        names.isEmpty()
                                ? file + " has no column " + Spelling.quote(wanted.name())
                                        + ". It has no header; its columns are numbered 1 to " + width
                                : "in " + file + ", " + Spelling.unknown("column", wanted.name(), names));
    }

    private static int[] named(List<String> names, Predicate<String> matches) {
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
                int[] found = named(row, matches);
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

    /** Scripts often write the header as a comment. */
    private static List<String> names(List<String> row, char delimiter) {
        int marks = delimiter == Rows.BLANKS && !row.isEmpty() && row.get(0).equals("#") ? 1 : 0;
        return row.stream()
                .skip(marks)
                .map(name -> name.replaceAll("^(# )?\\h*|\\h+$", ""))
                .toList();
    }

    private static Supplier<BadInputException> missing(
            List<List<String>> rows, int firstData, int width, Setting column, Path file) {
        return () -> column.error(header(rows, firstData, width)
                .map(names -> "in " + file + ", " + Spelling.unknown("column", column.text(), names))
                .orElse(file + " has no column " + Spelling.quote(column.text()) + ". "
                        + describeColumns(rows, firstData, width)));
    }

    private static String describeColumns(List<List<String>> rows, int firstData, int width) {
        return header(rows, firstData, width)
                .map(names -> "Its columns are: " + Spelling.listed(names))
                .orElse("It has no header; its columns are numbered 1 to " + width);
    }

    private static Optional<List<String>> header(List<List<String>> rows, int firstData, int width) {
        return rows.subList(0, firstData).stream()
                .filter(row -> row.size() >= width && !Rows.isFiller(row))
                .reduce((earlier, later) -> filled(later) >= filled(earlier) ? later : earlier);
    }

    private static long filled(List<String> row) {
        return row.stream().filter(value -> !value.isBlank()).count();
    }

    private static boolean isData(List<String> row, int width) {
        return !Rows.isFiller(row)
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
            return Rows.NONE;
        }
        Optional<String> twoWays = start.lines()
                .filter(line -> line.matches("[^,;|\"]*\\d[ ]+[\\d.]+,\\d+( [^;|\"]*)?|\\d+,\\d+ +[\\d.]+(,\\d+)?"))
                .findFirst();
        if (twoWays.isPresent()
                && start.lines()
                        .filter(line -> line.contains(","))
                        .allMatch(line -> line.contains(" ") && !line.contains(", "))) {
            if (decimalMark(entry, twoWays.get(), file, "could have its columns at the blanks or at the commas")
                    == ',') {
                return Rows.BLANKS;
            }
        }
        char best = Rows.NONE;
        double bestShare = 0;
        for (char candidate : new char[] {'\t', ';', '|', ',', Rows.BLANKS}) {
            List<List<String>> rows = sample(start, candidate).stream()
                    .filter(LogLayout::mayBeOfTheTable)
                    .toList();
            int width = usualWidth(rows);
            double share = width < 2
                    ? 0
                    : (double) rows.stream().filter(row -> row.size() == width).count() / rows.size();
            double lead = candidate == Rows.BLANKS ? LEAD_FOR_BLANKS_TO_WIN : LEAD_TO_WIN;
            if (share > bestShare + (best == Rows.NONE ? 0 : lead)) {
                best = candidate;
                bestShare = share;
            }
        }
        return best;
    }

    /** A line such as 12,50 is one price or two columns. A header, or the entry, has to say which. */
    private static boolean isOneColumn(String start, Path file, Setting entry) throws IOException {
        List<String> lines = sample(start, Rows.NONE).stream()
                .filter(row -> !Rows.isFiller(row))
                .map(row -> row.get(0))
                .toList();
        List<String> data = lines.stream().dropWhile(LogLayout::isWord).toList();
        long prices = data.stream()
                .filter(line -> PriceColumn.isPrice(line) || PriceColumn.isMissing(line))
                .count();
        Optional<String> column = entry.find(Context.COLUMN).map(Setting::text);
        if ((double) prices < LEAST_PRICE_SHARE * data.size()
                || column.filter(name -> name.matches("\\d+") && !name.equals("1"))
                        .isPresent()) {
            return false;
        }
        if (data.size() < lines.size()) {
            String header = lines.get(lines.size() - data.size() - 1);
            return column.filter(header::equalsIgnoreCase).isPresent()
                    || Stream.of(",", " ", "\t", ";").noneMatch(between -> splitsAlike(header, data, between));
        }
        if (data.isEmpty() || start.contains("\"" + data.get(0) + "\"")) {
            return true;
        }
        // Bare columns are far more common than a space between the thousands of every price.
        if (splitsAlike(data.get(0), data, " ") && data.stream().allMatch(line -> line.matches("[\\d. ]+"))) {
            return false;
        }
        return column.isEmpty()
                || !data.get(0).matches("[\\d.]+(,[\\d.]+)+")
                || !splitsAlike(data.get(0), data, ",")
                || decimalMark(entry, data.get(0), file, "could be one price or two columns") == ',';
    }

    private static char decimalMark(Setting entry, String line, Path file, String doubt) {
        return entry.find(Context.DECIMAL)
                .map(PriceColumn::decimalMark)
                .orElseThrow(() -> entry.error(
                        Spelling.quote(line) + " in " + file + " " + doubt + "; set 'decimal' to comma or point"));
    }

    private static boolean splitsAlike(String header, List<String> data, String between) {
        int width = header.split(between, -1).length;
        return width > 1 && data.stream().allMatch(line -> line.split(between, -1).length == width);
    }

    private static boolean mayBeOfTheTable(List<String> row) {
        return !Rows.isFiller(row) && !(Rows.isCaptioned(row) && row.size() == 2);
    }

    private static int usualWidth(List<List<String>> rows) {
        Map<Integer, Long> counts = rows.stream()
                .filter(LogLayout::mayBeOfTheTable)
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .reduce((narrow, wide) -> wide.getValue() >= narrow.getValue() ? wide : narrow)
                .map(Map.Entry::getKey)
                .orElse(1);
    }

    private static List<List<String>> sample(String start, char delimiter) throws IOException {
        Rows rows = new Rows(new StringReader(start), delimiter);
        List<List<String>> sample = new ArrayList<>();
        try {
            for (List<String> row = rows.next(); row != null && sample.size() < SAMPLED_ROWS; row = rows.next()) {
                sample.add(row);
            }
        } catch (IOException quoteLeftOpen) {
            // The sample may end inside a quoted value; a real fault shows when the whole file is read.
        }
        return sample;
    }
}
