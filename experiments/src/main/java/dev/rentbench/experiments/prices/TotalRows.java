package dev.rentbench.experiments.prices;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the total and subtotal rows of an exported report, so that they are not read as prices. A label alone is seldom
 * proof, because a site may be called "Total". A matching sum alone may be a coincidence. So most rows need more than
 * one kind of evidence.
 */
final class TotalRows {
    /**
     * Each level of subtotals that is read as prices counts every amount once more. The check for such double counting
     * looks for up to this many levels.
     */
    private static final int MAX_SUBTOTAL_LEVELS = 3;

    private final int width;
    private final int priceColumn;
    /** The sums of all the rows that have not been recognised as totals. */
    private final ColumnSums all;
    /** The sums of the rows since the latest total. Until a total is found, this is the same object as {@code all}. */
    private ColumnSums group;
    /** The sums of all the kept rows except the first. It is null unless the first row might be a total. */
    private @Nullable ColumnSums belowFirst;

    private List<String> firstRow = List.of();
    private long firstLine;
    private final RowTally found = new RowTally();
    private final RowTally doubtful = new RowTally();
    private boolean afterCertainTotal;

    /**
     * The line of a total that the kept rows add up to twice or more, which suggests that subtotals were read as
     * prices. It is 0 if there is no such total.
     */
    private long overcountedLine;

    TotalRows(int width, int priceColumn) {
        this.width = width;
        this.priceColumn = priceColumn;
        all = new ColumnSums(width);
        group = all;
    }

    /**
     * Returns whether the table's next row is a total. Call this once for each row, in order, because a row that is not
     * a total is added to the running sums.
     *
     * @param endsTable whether the row is followed by something other than an ordinary row, such as a blank line, a
     *     footer or the end of the file
     */
    boolean isTotal(List<String> row, long line, boolean endsTable) {
        TotalLabel label = labelOf(row);
        boolean isCertain = label == TotalLabel.CERTAIN
                || (label == TotalLabel.LIKELY && afterCertainTotal && startsWithLabel(row))
                || (label == TotalLabel.WEAK && group.isGroupSubtotal(row));
        afterCertainTotal = isCertain && label != TotalLabel.WEAK;
        boolean isTotal = isCertain
                || sumsUp(row, label, all, endsTable)
                || (group != all && sumsUp(row, label, group, endsTable));
        if (endsTable && (isTotal || label != TotalLabel.NONE || all.isUnnamed(row)) && isOvercounted(row)) {
            overcountedLine = line;
            isTotal |= label == TotalLabel.LIKELY || all.isUnnamed(row);
        }
        if (isTotal) {
            found.add(line);
            group = new ColumnSums(width);
            return true;
        }
        if (label == TotalLabel.LIKELY
                || (endsTable && (all.isUnnamed(row) || (all.rows() > 2 && all.hasLargeSum(row, -1, 1))))) {
            doubtful.add(line);
        }
        if (belowFirst != null) {
            belowFirst.add(row);
        } else if (all.rows() == 0 && (label != TotalLabel.NONE || row.stream().anyMatch(ColumnSums::isMissing))) {
            firstRow = row;
            firstLine = line;
            belowFirst = new ColumnSums(width);
        }
        all.add(row);
        if (group != all) {
            group.add(row);
        }
        return false;
    }

    /**
     * Returns whether the first row that was kept as a price is really the total of the rows below it, and records that
     * row for the warning if so. Call this after the last row.
     */
    boolean firstRowIsTotal() {
        TotalLabel label = labelOf(firstRow);
        boolean isTotal = belowFirst != null
                && belowFirst.rows() > 1
                && sumsUp(firstRow, label, belowFirst, label != TotalLabel.NONE || belowFirst.isUnnamed(firstRow))
                && (belowFirst.evidenceOfSums(firstRow) > 0 || belowFirst.hasUnusualShape(firstRow));
        if (isTotal) {
            found.add(firstLine);
            doubtful.remove(firstLine);
        }
        return isTotal;
    }

    static TotalLabel labelOf(List<String> row) {
        TotalLabel strongest = TotalLabel.NONE;
        boolean isFirstValue = true;
        for (String cell : row) {
            if (ColumnSums.isMissing(cell)) {
                continue;
            }
            TotalLabel label = Character.isDigit(cell.charAt(cell.length() - 1)) && Character.isDigit(cell.charAt(0))
                    ? TotalLabel.NONE
                    : TotalLabel.of(cell);
            // Only the row's first filled cell can prove that the row is a total, because later cells may hold titles
            // or comments with any wording.
            label = label == TotalLabel.CERTAIN && !isFirstValue ? TotalLabel.LIKELY : label;
            strongest = label.compareTo(strongest) > 0 ? label : strongest;
            isFirstValue = false;
        }
        return strongest;
    }

    private boolean sumsUp(List<String> row, TotalLabel label, ColumnSums others, boolean endsTable) {
        if (others.rows() == 0) {
            return false;
        }
        if (label == TotalLabel.NONE && !others.hasMissingValue(row, priceColumn)) {
            // The row looks ordinary, but it may say "total" in a language that is not recognised. It counts as a total
            // only if it ends the table and its numbers clearly match the sums of the other rows.
            return endsTable
                    && others.rows() > 2
                    && others.evidenceOfSums(row) > 1
                    && others.hasLargeSum(row, priceColumn, 1);
        }
        if (priceColumn != 0 && others.isNumberedThirdRow(row)) {
            return false;
        }
        boolean unusual = others.hasUnusualShape(row);
        boolean labelled = label != TotalLabel.NONE;
        boolean unnamed = others.isUnnamed(row);
        // A row can equal the single row above it by chance, so such a match counts only with other signs of a total.
        boolean sumsCount = others.rows() > 1 || (unusual && (labelled || (unnamed && endsTable)));
        int evidence = sumsCount ? others.evidenceOfSums(row) : 0;
        if (evidence >= 2
                || (unusual && others.hasLargeSum(row, priceColumn, 1))
                || (evidence == 1 && (labelled || unnamed) && (endsTable || (unusual && labelled)))
                || (unusual && label == TotalLabel.LIKELY && startsWithLabel(row))) {
            return true;
        }
        boolean mayBeAverage = (label == TotalLabel.LIKELY || unnamed) && endsTable && others.rows() > 1;
        return mayBeAverage && others.hasMean(row, priceColumn);
    }

    private static boolean startsWithLabel(List<String> row) {
        String first = row.stream()
                .filter(cell -> !ColumnSums.isMissing(cell))
                .findFirst()
                .orElse("");
        return TotalLabel.of(first) == TotalLabel.LIKELY;
    }

    private boolean isOvercounted(List<String> row) {
        return !all.hasLargeSum(row, priceColumn, 1)
                && IntStream.rangeClosed(2, 1 + MAX_SUBTOTAL_LEVELS)
                        .anyMatch(times -> all.rows() > times && all.hasLargeSum(row, priceColumn, times));
    }

    void warn(Path file, Consumer<String> warnings) {
        if (found.count() > 0) {
            warnings.accept(file + ": left out " + found.describe("row that is a total", "rows that are totals")
                    + "; 'totals: keep' reads such rows as prices");
        }
        if (overcountedLine > 0) {
            warnings.accept(file + ":" + overcountedLine + ": the rows above add up to a multiple of this total,"
                    + " so subtotals may have been read as prices; export the table without them");
        }
        // If every row looks like a total, the label is just part of the data and a warning would not help.
        if (doubtful.count() > 0 && doubtful.count() < all.rows()) {
            warnings.accept(file + ": kept " + doubtful.describe("row that may be a total", "rows that may be totals")
                    + "; remove any that are, or choose rows with 'where'");
        }
    }
}
