package dev.rentbench.experiments.prices;

import dev.rentbench.core.Money;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of text, and passes over what reports put around it: titles, totals and footers. */
final class DelimitedLog {
    private final LogQuery query;
    private final Path file;
    private final LogLayout layout;
    private final int[] columns;
    private final LogCollector collector;
    private final TotalRows totals;
    private final Consumer<String> warnings;

    /** A row waits until the next shows whether it ends the table. */
    private @Nullable List<String> waiting;

    private long waitingLine;
    private long dataRows;
    private boolean keptFirst;
    private boolean afterBreak;
    private boolean afterTotal;
    private long blankLines;
    private boolean toldOfQuotes;

    /** Takes whole lines from the start of the file. */
    DelimitedLog(String start, LogQuery query, Path file, Money money, Consumer<String> warnings) throws IOException {
        this.query = query;
        this.file = file;
        this.warnings = warnings;
        LogLayout found = LogLayout.detect(start, file, query.entry());
        layout = found;
        columns = IntStream.concat(
                        IntStream.of(found.column()),
                        query.otherColumns().stream().mapToInt(column -> found.find(column, file)))
                .toArray();
        collector = new LogCollector(query, file, money, query.decimalMark(), warnings);
        totals = new TotalRows(found.width(), found.column());
    }

    ReadLog read(Reader text) throws IOException {
        Rows rows = new Rows(text, layout.delimiter());
        long count = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            if (++count - layout.headerRows() > LogCollector.MOST_ROWS) {
                throw LogCollector.tooManyRows(file);
            }
            if (count > layout.headerRows()) {
                takeOrSplit(row, rows.line());
            }
        }
        release(true);
        if (totals.judgeTop() && keptFirst) {
            collector.withdrawFirst();
        }
        totals.warn(file, warnings);
        return collector.finish(layout.delimiter() != ';');
    }

    private void takeOrSplit(List<String> row, long lastLine) {
        List<List<String>> swallowed = StrayQuotes.swallowedIn(row, layout, new Place(file, lastLine, 0));
        if (swallowed.isEmpty()) {
            take(row, lastLine);
            return;
        }
        long line = lastLine - swallowed.size() + 1;
        if (!toldOfQuotes) {
            toldOfQuotes = true;
            warnings.accept(file + ":" + line + ": a quote here would swallow other values, so it was read as text");
        }
        for (List<String> part : swallowed) {
            take(part, line++);
        }
    }

    private void take(List<String> row, long line) {
        if (Rows.isFiller(row)) {
            release(true);
            afterBreak = true;
            // In a single column, a blank line between prices is how a spreadsheet saves an empty cell.
            blankLines += layout.width() == 1
                            && collector.hasPrices()
                            && String.join("", row).isBlank()
                    ? 1
                    : 0;
            return;
        }
        release(comesAfterTable(row));
        if (!isFooter(row)) {
            waiting = row;
            waitingLine = line;
        }
    }

    private boolean comesAfterTable(List<String> row) {
        return Rows.isCaptioned(row)
                || (row.size() < layout.width() && layout.column() >= row.size())
                || TotalLabel.of(row.get(0)) == TotalLabel.UNMISTAKABLE;
    }

    private boolean isFooter(List<String> row) {
        if (!afterBreak || TotalRows.labelOf(row) == TotalLabel.UNMISTAKABLE) {
            return false;
        }
        boolean isShort = row.stream().filter(value -> !value.isBlank()).count() < layout.width();
        boolean hasNoPrice = !PriceColumn.isPrice(cell(row, layout.column()));
        return Rows.isCaptioned(row)
                ? isShort || hasNoPrice || afterTotal
                : afterTotal && isShort && hasNoPrice && !row.get(0).isBlank() && row.size() < layout.width();
    }

    private void release(boolean endsTable) {
        List<String> row = waiting;
        waiting = null;
        if (row == null) {
            return;
        }
        afterTotal = !query.keepsTotals() && totals.isTotal(row, waitingLine, endsTable);
        afterBreak = afterTotal;
        if (afterTotal) {
            return;
        }
        Place place = new Place(file, waitingLine, 0);
        checkWidth(row, place);
        for (; blankLines > 0; blankLines--) {
            collector.add(cells(List.of()), place);
        }
        boolean kept = collector.add(cells(row), place);
        keptFirst = ++dataRows == 1 ? kept : keptFirst;
    }

    private List<String> cells(List<String> row) {
        String[] cells = new String[columns.length];
        Arrays.setAll(cells, at -> cell(row, columns[at]));
        return Arrays.asList(cells);
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    /** Refuses a row whose values may have slipped into other columns. */
    private void checkWidth(List<String> row, Place place) {
        boolean tooWide = row.size() > layout.width()
                && !String.join("", row.subList(layout.width(), row.size())).isBlank();
        boolean hasGap =
                layout.delimiter() == Rows.BLANKS && row.size() < layout.width() && layout.column() < row.size();
        if (tooWide || hasGap) {
            throw place.error(row.size() + " values, where "
                    + (layout.names().isEmpty() ? "most rows have " : "the header has ") + layout.width()
                    + (tooWide
                            ? "; put quotes around a value that contains the delimiter"
                            : "; write NA for a missing value"));
        }
    }
}
