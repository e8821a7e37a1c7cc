package dev.rentbench.experiments.prices;

import dev.rentbench.core.Money;
import dev.rentbench.core.config.WeightedPrices;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads prices from a CSV file or a similar table, skipping the titles, totals and footers of exported reports. */
final class DelimitedLog {
    private final LogQuery query;
    private final Path file;
    private final LogLayout layout;
    /** The zero-based indexes of the price column and then of {@link LogQuery#otherColumns}. */
    private final int[] columns;

    private final LogCollector collector;
    private final TotalRows totals;
    private final Consumer<String> warnings;

    /**
     * The latest row, which has not been processed yet. Whether a row is a total depends on whether it ends the table,
     * and only the next row shows that.
     */
    private @Nullable List<String> pending;

    private long pendingLine;
    private long dataRows;
    private boolean keptFirst;
    private boolean afterBreak;
    private boolean afterTotal;
    /**
     * The number of blank lines since the last price of a one-column log. They count as rows without a price only if
     * more data follows.
     */
    private long blankLines;

    private boolean warnedOfQuotes;

    /** Detects the table's layout from {@code start}, which holds the first complete lines of the file. */
    DelimitedLog(String start, LogQuery query, Path file, Money money, Consumer<String> warnings) throws IOException {
        this.query = query;
        this.file = file;
        this.warnings = warnings;
        layout = LogLayout.detect(start, file, query.entry());
        IntStream otherColumns = query.otherColumns().stream().mapToInt(column -> layout.find(column, file));
        columns = IntStream.concat(IntStream.of(layout.column()), otherColumns).toArray();
        collector = new LogCollector(query, file, money, query.decimalMark(), warnings);
        totals = new TotalRows(layout.width(), layout.column());
    }

    WeightedPrices read(Reader text) throws IOException {
        RowReader rows = new RowReader(text, layout.delimiter());
        long count = 0;
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            if (++count - layout.headerRows() > LogCollector.MAX_ROWS) {
                throw LogCollector.tooManyRows(file);
            }
            if (count > layout.headerRows()) {
                acceptOrSplit(row, rows.line());
            }
        }
        processPending(true);
        if (totals.firstRowIsTotal() && keptFirst) {
            collector.dropFirstRow();
        }
        totals.warn(file, warnings);
        // Files that are separated by semicolons usually have decimal commas, so 1.234 may mean 1234 in such a file.
        return collector.finish(layout.delimiter() != ';');
    }

    private void acceptOrSplit(List<String> row, long lastLine) {
        List<List<String>> recovered = StrayQuotes.recoverRows(row, layout, new RowLocation(file, lastLine, 0));
        if (recovered.isEmpty()) {
            accept(row, lastLine);
            return;
        }
        long line = lastLine - recovered.size() + 1;
        if (!warnedOfQuotes) {
            warnedOfQuotes = true;
            warnings.accept(file + ":" + line + ": a quote here would swallow other values, so it was read as text");
        }
        for (List<String> part : recovered) {
            accept(part, line++);
        }
    }

    private void accept(List<String> row, long line) {
        if (RowReader.isBlankOrComment(row)) {
            processPending(true);
            afterBreak = true;
            // A spreadsheet saves an empty cell of a one-column table as a blank line.
            if (layout.width() == 1
                    && collector.hasPrices()
                    && String.join("", row).isBlank()) {
                blankLines++;
            }
            return;
        }
        processPending(comesAfterTable(row));
        if (!isFooter(row)) {
            pending = row;
            pendingLine = line;
        }
    }

    private boolean comesAfterTable(List<String> row) {
        return RowReader.hasCaption(row)
                || (row.size() < layout.width() && layout.column() >= row.size())
                || TotalLabel.of(row.get(0)) == TotalLabel.CERTAIN;
    }

    private boolean isFooter(List<String> row) {
        if (!afterBreak || TotalRows.labelOf(row) == TotalLabel.CERTAIN) {
            return false;
        }
        boolean isShort = LogLayout.filledCells(row) < layout.width();
        boolean hasNoPrice = !PriceColumn.isPrice(cell(row, layout.column()));
        return RowReader.hasCaption(row)
                ? isShort || hasNoPrice || afterTotal
                : afterTotal && isShort && hasNoPrice && !row.get(0).isBlank() && row.size() < layout.width();
    }

    private void processPending(boolean endsTable) {
        List<String> row = pending;
        pending = null;
        if (row == null) {
            return;
        }
        afterTotal = !query.keepsTotals() && totals.isTotal(row, pendingLine, endsTable);
        afterBreak = afterTotal;
        if (afterTotal) {
            return;
        }
        RowLocation location = new RowLocation(file, pendingLine, 0);
        checkWidth(row, location);
        for (; blankLines > 0; blankLines--) {
            collector.add(cells(List.of()), location);
        }
        boolean kept = collector.add(cells(row), location);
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

    /**
     * Throws if the row has extra values, or if it has too few in a table whose columns are separated by whitespace. In
     * both cases the values may have shifted into the wrong columns.
     */
    private void checkWidth(List<String> row, RowLocation location) {
        boolean tooWide = row.size() > layout.width()
                && !String.join("", row.subList(layout.width(), row.size())).isBlank();
        boolean hasMissingValue =
                layout.delimiter() == RowReader.BLANKS && row.size() < layout.width() && layout.column() < row.size();
        if (tooWide || hasMissingValue) {
            throw location.error(row.size() + " values, where "
                    + (layout.names().isEmpty() ? "most rows have " : "the header has ") + layout.width()
                    + (tooWide
                            ? "; put quotes around a value that contains the delimiter"
                            : "; write NA for a missing value"));
        }
    }
}
