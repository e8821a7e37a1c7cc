package dev.rentbench.experiments.prices;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Running statistics of a table's rows: the sum of each column, and how often each column is filled. {@link TotalRows}
 * compares a row with these statistics to decide whether the row is a total.
 */
final class ColumnSums {
    private static final char[] MARKS = {'.', ','};
    private static final Pattern WHOLE = Pattern.compile("[0-9]{1,18}");
    /** A cell that equals its column's sum to at least this many significant digits is unlikely to be a coincidence. */
    private static final int STRONG_MATCH_DIGITS = 4;
    /** Amounts below this value are not treated as large, because small counts often add up by chance. */
    private static final int MIN_LARGE_SUM = 100;

    /** The relative tolerance for the rounding error that builds up when doubles are added. */
    private static final double RELATIVE_ERROR = 1e-9;

    /**
     * The sums, indexed by column and then by decimal mark. A sum becomes NaN once its column has a cell that is not a
     * number under that mark.
     */
    private final double[][] sums;

    private final int[] maxDecimals;
    private final long[] filled;
    private final boolean[] onlyNumbersOrDates;
    private final String[] latest;
    private long rows;

    /** The whole numbers in the first column of the first two rows, or -1 where that cell is not a whole number. */
    private final long[] firstRowNumbers = {-1, -1};

    ColumnSums(int width) {
        sums = new double[width][MARKS.length];
        maxDecimals = new int[width];
        filled = new long[width];
        latest = new String[width];
        Arrays.fill(latest, "");
        onlyNumbersOrDates = new boolean[width];
        Arrays.fill(onlyNumbersOrDates, true);
    }

    void add(List<String> row) {
        rows++;
        if (rows <= firstRowNumbers.length) {
            firstRowNumbers[(int) rows - 1] = rowNumber(row);
        }
        for (int column = 0; column < Math.min(row.size(), sums.length); column++) {
            String cell = row.get(column);
            if (isMissing(cell)) {
                continue;
            }
            filled[column]++;
            latest[column] = cell;
            onlyNumbersOrDates[column] = onlyNumbersOrDates[column] && isNumberOrDate(cell);
            for (int mark = 0; mark < MARKS.length; mark++) {
                if (!Double.isNaN(sums[column][mark])) {
                    sums[column][mark] += amount(cell, column, MARKS[mark]);
                }
            }
        }
    }

    /**
     * Parses a cell as a number, or returns NaN, and updates the column's largest count of decimals. This runs for
     * every cell of a log, so plain numbers are parsed here and only the rest go to the slower general parser.
     */
    private double amount(String cell, int column, char mark) {
        double digits = 0;
        double scale = 0;
        int decimals = 0;
        for (int i = 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next >= '0' && next <= '9') {
                digits = 10 * digits + (next - '0');
                scale *= 10;
            } else if (next == mark && scale == 0) {
                scale = 1;
                decimals = cell.length() - 1 - i;
            } else {
                Optional<BigDecimal> amount = PriceColumn.amount(cell, mark);
                maxDecimals[column] = Math.max(
                        maxDecimals[column], amount.map(BigDecimal::scale).orElse(0));
                return amount.map(BigDecimal::doubleValue).orElse(Double.NaN);
            }
        }
        maxDecimals[column] = Math.max(maxDecimals[column], decimals);
        return digits / Math.max(1, scale);
    }

    /**
     * Returns whether the row is the third of a table whose first column numbers the rows. Row numbers 1 and 2 add up
     * to 3, which must not count as evidence that the third row is a total.
     */
    boolean isNumberedThirdRow(List<String> row) {
        return rows == 2
                && firstRowNumbers[0] >= 0
                && firstRowNumbers[1] == firstRowNumbers[0] + 1
                && rowNumber(row) == firstRowNumbers[1] + 1;
    }

    private static long rowNumber(List<String> row) {
        return !row.isEmpty() && WHOLE.matcher(row.get(0)).matches() ? Long.parseLong(row.get(0)) : -1;
    }

    long rows() {
        return rows;
    }

    /**
     * Scores the evidence that the row is the total of the rows added so far. Each cell that equals its column's sum
     * scores one point, or two points if the cell has many significant digits.
     */
    int evidenceOfSums(List<String> row) {
        int points = 0;
        for (int column = 0; column < Math.min(row.size(), sums.length); column++) {
            if (filled[column] > 0) {
                points += matching(row.get(column), column, 1)
                        .map(sum -> sum.stripTrailingZeros().precision() >= STRONG_MATCH_DIGITS ? 2 : 1)
                        .orElse(0);
            }
        }
        return points;
    }

    /**
     * Returns whether some cell labels the row as the subtotal of the latest value in its column, as "Spring Total"
     * does below "Spring".
     */
    boolean isGroupSubtotal(List<String> row) {
        return IntStream.range(0, Math.min(row.size(), latest.length))
                .anyMatch(column -> TotalLabel.isSubtotalOf(row.get(column), latest[column]));
    }

    /**
     * Returns whether some column's sum over the added rows is {@code times} times this row's number in that column.
     * The number must be at least {@link #MIN_LARGE_SUM}, because small ones often match by chance. The column with
     * index {@code except} is ignored.
     */
    boolean hasLargeSum(List<String> row, int except, int times) {
        return IntStream.range(0, Math.min(row.size(), sums.length))
                .anyMatch(column -> column != except
                        && filled[column] > 1
                        && matching(row.get(column), column, times)
                                .filter(sum -> sum.doubleValue() >= MIN_LARGE_SUM)
                                .isPresent());
    }

    boolean hasMean(List<String> row, int column) {
        return column < row.size()
                && filled[column] > 0
                && matching(row.get(column), column, filled[column]).isPresent();
    }

    /** Returns the cell's amount if it equals the column's sum divided by {@code divisor}, allowing for rounding. */
    private Optional<BigDecimal> matching(String cell, int column, long divisor) {
        // The exporting program may have rounded each row separately. The errors mostly cancel, so their sum grows with
        // the square root of the number of rows.
        double roundingError = maxDecimals[column] == 0
                ? 0
                : Math.pow(10, -maxDecimals[column]) * Math.min(rows / 2.0, Math.sqrt((double) rows));
        for (int mark = 0; mark < MARKS.length; mark++) {
            double expected = sums[column][mark] / (double) divisor;
            Optional<BigDecimal> match = PriceColumn.amount(cell, MARKS[mark])
                    .filter(amount -> amount.signum() != 0
                            && Math.abs(amount.doubleValue() - expected)
                                    <= roundingError / (double) divisor
                                            + RELATIVE_ERROR * Math.abs(expected)
                                            + (amount.scale() > 0 ? Math.pow(10, -amount.scale()) / 2 : 0));
            if (match.isPresent()) {
                return match;
            }
        }
        return Optional.empty();
    }

    /**
     * Returns whether the row has no value in a column that more than half of the added rows fill. The column with
     * index {@code except} is ignored.
     */
    boolean hasMissingValue(List<String> row, int except) {
        for (int column = 0; column < sums.length; column++) {
            if (column != except && 2 * filled[column] > rows && (column >= row.size() || isMissing(row.get(column)))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether the row breaks a pattern that all the added rows follow. Either it leaves the first column or a
     * text column empty, or it has a word in a column of numbers or dates.
     */
    boolean hasUnusualShape(List<String> row) {
        return rows > 0
                && IntStream.range(0, Math.min(row.size(), sums.length))
                        .filter(column -> filled[column] == rows)
                        .anyMatch(column -> isMissing(row.get(column))
                                ? column == 0 || isText(column)
                                : onlyNumbersOrDates[column] && !hasDigit(row.get(column)));
    }

    /**
     * Returns whether the row has nothing that identifies it: its first cell is empty although other rows fill that
     * column, and no text column holds a name.
     */
    boolean isUnnamed(List<String> row) {
        return isMissing(row.get(0))
                && filled[0] > 0
                && IntStream.range(0, Math.min(row.size(), sums.length))
                        .noneMatch(
                                column -> isText(column) && !isMissing(row.get(column)) && !hasDigit(row.get(column)));
    }

    private boolean isText(int column) {
        return Double.isNaN(sums[column][0]) && Double.isNaN(sums[column][1]);
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0)) && (PriceColumn.isMissing(cell) || cell.equals("---")));
    }

    /**
     * Returns whether the cell looks like a number, a date or a time. Both ends of the cell are checked, so that names
     * such as site1.example and 9gag.com do not count.
     */
    private static boolean isNumberOrDate(String cell) {
        int last = cell.length() - 1;
        return Character.isDigit(cell.charAt(0))
                && (Character.isDigit(cell.charAt(last))
                        || cell.endsWith("Z")
                        || cell.endsWith("M")
                        || cell.endsWith("UTC"));
    }

    private static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }
}
