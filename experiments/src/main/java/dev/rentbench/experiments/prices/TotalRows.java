package dev.rentbench.experiments.prices;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the rows that sum up others from those with a price of their own. A label alone seldom proves it, since a site
 * may be called Total, and sums alone may be a coincidence.
 */
final class TotalRows {
    /** A table with subtotals at so many levels is still noticed. */
    private static final int MOST_LEVELS = 3;

    private final int width;
    private final int priceColumn;
    private final ColumnSums all;
    /** Of the rows since the last total; the same as {@code all} until there is one. */
    private ColumnSums group;
    /** Of every row but the first, if that may be a total. */
    private @Nullable ColumnSums belowTop;

    private List<String> top = List.of();
    private long topLine;
    private final RowLines found = new RowLines();
    private final RowLines doubtful = new RowLines();
    private boolean afterSureTotal;

    /** Of a total that the rows which were kept count more than once. */
    private long overcountedLine;

    TotalRows(int width, int priceColumn) {
        this.width = width;
        this.priceColumn = priceColumn;
        all = new ColumnSums(width);
        group = all;
    }

    /**
     * Takes the table's next row.
     *
     * @param endsTable whether no ordinary row comes right after it
     */
    boolean isTotal(List<String> row, long line, boolean endsTable) {
        TotalLabel label = labelOf(row);
        boolean isSure = label == TotalLabel.UNMISTAKABLE
                || (label == TotalLabel.BARE && afterSureTotal && TotalLabel.of(firstFilled(row)) == TotalLabel.BARE)
                || (label == TotalLabel.AMONG_OTHER_WORDS && group.isNamedAfterGroup(row));
        afterSureTotal = isSure && label != TotalLabel.AMONG_OTHER_WORDS;
        boolean isTotal =
                isSure || sumsUp(row, label, all, endsTable) || (group != all && sumsUp(row, label, group, endsTable));
        if (endsTable && (isTotal || label != TotalLabel.NONE || all.isNameless(row)) && isOvercounted(row)) {
            overcountedLine = line;
            isTotal |= label == TotalLabel.BARE || all.isNameless(row);
        }
        if (isTotal) {
            found.add(line);
            group = new ColumnSums(width);
            return true;
        }
        if (label == TotalLabel.BARE
                || (endsTable && (all.isNameless(row) || (all.rows() > 2 && all.hasLargeSum(row, -1, 1))))) {
            doubtful.add(line);
        }
        if (belowTop != null) {
            belowTop.add(row);
        } else if (all.rows() == 0 && (label != TotalLabel.NONE || row.stream().anyMatch(ColumnSums::isGap))) {
            top = row;
            topLine = line;
            belowTop = new ColumnSums(width);
        }
        all.add(row);
        if (group != all) {
            group.add(row);
        }
        return false;
    }

    /** After the last row: whether the first that passed for a price was a total after all. */
    boolean judgeTop() {
        boolean isTotal = belowTop != null
                && belowTop.rows() > 1
                && sumsUp(top, labelOf(top), belowTop, labelOf(top) != TotalLabel.NONE || belowTop.isNameless(top))
                && (belowTop.evidenceOfSums(top) > 0 || belowTop.isOutOfShape(top));
        if (isTotal) {
            found.add(topLine);
            doubtful.remove(topLine);
        }
        return isTotal;
    }

    static TotalLabel labelOf(List<String> row) {
        TotalLabel strongest = TotalLabel.NONE;
        boolean leads = true;
        for (String cell : row) {
            if (ColumnSums.isGap(cell)) {
                continue;
            }
            TotalLabel label = Character.isDigit(cell.charAt(cell.length() - 1)) && Character.isDigit(cell.charAt(0))
                    ? TotalLabel.NONE
                    : TotalLabel.of(cell);
            // Further right stand titles and comments, which may say anything.
            label = label == TotalLabel.UNMISTAKABLE && !leads ? TotalLabel.BARE : label;
            strongest = label.compareTo(strongest) > 0 ? label : strongest;
            leads = false;
        }
        return strongest;
    }

    private boolean sumsUp(List<String> row, TotalLabel label, ColumnSums others, boolean endsTable) {
        if (others.rows() == 0) {
            return false;
        }
        if (label == TotalLabel.NONE && !others.hasGap(row, priceColumn)) {
            // It may be labelled in a language that we do not know.
            return endsTable
                    && others.rows() > 2
                    && others.evidenceOfSums(row) > 1
                    && others.hasLargeSum(row, priceColumn, 1);
        }
        if (priceColumn != 0 && others.isThirdInCount(row)) {
            return false;
        }
        boolean outOfShape = others.isOutOfShape(row);
        boolean saysSo = label == TotalLabel.BARE || others.isNameless(row);
        // Any two rows may be alike, so one row's sum is no evidence without more.
        int sums = others.rows() > 1
                        || (outOfShape
                                && (saysSo || label != TotalLabel.NONE)
                                && (endsTable || label != TotalLabel.NONE))
                ? others.evidenceOfSums(row)
                : 0;
        if (sums >= 2
                || (outOfShape && others.hasLargeSum(row, priceColumn, 1))
                || (sums == 1
                        && (saysSo || label != TotalLabel.NONE)
                        && (endsTable || (outOfShape && label != TotalLabel.NONE)))) {
            return true;
        }
        if (label == TotalLabel.BARE && outOfShape && TotalLabel.of(firstFilled(row)) == TotalLabel.BARE) {
            return true;
        }
        return saysSo && endsTable && others.rows() > 1 && others.hasMean(row, priceColumn);
    }

    private static String firstFilled(List<String> row) {
        return row.stream().filter(cell -> !ColumnSums.isGap(cell)).findFirst().orElse("");
    }

    private boolean isOvercounted(List<String> row) {
        return !all.hasLargeSum(row, priceColumn, 1)
                && IntStream.rangeClosed(2, 1 + MOST_LEVELS)
                        .anyMatch(times -> all.rows() > times && all.hasLargeSum(row, priceColumn, times));
    }

    void warn(Path file, Consumer<String> warnings) {
        if (found.count() > 0) {
            warnings.accept(file + ": left out " + found.describe("row that is a total", "rows that are totals")
                    + "; 'totals: keep' reads such rows as prices");
        }
        if (overcountedLine > 0) {
            warnings.accept(
                    file + ":" + overcountedLine
                            + ": the rows above add up to a multiple of this total, so subtotals may have been read as prices; export the table without them");
        }
        // A word that every row has tells nothing.
        if (doubtful.count() > 0 && doubtful.count() < all.rows()) {
            warnings.accept(file + ": kept " + doubtful.describe("row that may be a total", "rows that may be totals")
                    + "; remove any that are, or choose rows with 'where'");
        }
    }
}
