package dev.rentbench.experiments.prices;

import dev.rentbench.experiments.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells the rows that sum up others from those with a price of their own. A label alone seldom proves it, since a site
 * may be called Total, and sums alone may be a coincidence.
 */
final class TotalRows {
    private static final int MOST_LINES_NAMED = 5;

    private final int width;
    private final int priceColumn;
    private final ColumnSums all;
    /** Of the rows since the last total; the same as {@code all} until there is one. */
    private ColumnSums group;
    /** Of every row but the first, if that may be a total. */
    private @Nullable ColumnSums belowTop;

    private List<String> top = List.of();
    private long topLine;
    private final List<Long> firstLines = new ArrayList<>();
    private long found;
    private long doubtfulLine;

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
        if (label == TotalLabel.UNMISTAKABLE
                || sumsUp(row, label, all, endsTable)
                || (group != all && sumsUp(row, label, group, endsTable))) {
            count(line);
            group = new ColumnSums(width);
            return true;
        }
        doubtfulLine = endsTable && (label == TotalLabel.BARE || all.isNameless(row)) ? line : 0;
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
            count(topLine);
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
        if (others.rows() == 0 || (label == TotalLabel.NONE && !others.hasGap(row, priceColumn))) {
            return false;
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

    private void count(long line) {
        if (++found <= MOST_LINES_NAMED) {
            firstLines.add(line);
        }
    }

    void warn(Path file, Consumer<String> warnings) {
        if (found > 0) {
            warnings.accept(file + ": left out " + Figures.count(found, "row that is a total", "rows that are totals")
                    + (found == 1 ? ", on line " : ", on lines ")
                    + firstLines.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "))
                    + (found > MOST_LINES_NAMED ? " and others" : "") + "; 'totals: keep' reads such rows as prices");
        }
        if (doubtfulLine > 0) {
            warnings.accept(file + ":" + doubtfulLine
                    + ": read the last row as a price, as it does not add up the others; remove it if it is a total");
        }
    }
}
