package dev.rentbench.experiments.prices;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the rows of a table add up to, and which columns they always fill, to hold a possible total against. */
final class ColumnSums {
    private static final char[] MARKS = {'.', ','};
    private static final Pattern WHOLE = Pattern.compile("[0-9]{1,18}");
    /** A match of a number this precise is hardly a coincidence. */
    private static final int TELLING_DIGITS = 4;
    /** Smaller counts add up by chance too often. */
    private static final int LARGE = 100;

    /** Allows for the error of adding doubles. */
    private static final double RELATIVE_ERROR = 1e-9;

    /** For each column and decimal mark; NaN once a cell is no number. */
    private final double[][] sums;

    private final int[] mostDecimals;
    private final long[] filled;
    private final boolean[] onlyNumbersOrDates;
    private final String[] latest;
    private long rows;

    /** The first column of the first two rows, if those are numbered. */
    private final long[] numbers = {-1, -1};

    ColumnSums(int width) {
        sums = new double[width][MARKS.length];
        mostDecimals = new int[width];
        filled = new long[width];
        latest = new String[width];
        Arrays.fill(latest, "");
        onlyNumbersOrDates = new boolean[width];
        Arrays.fill(onlyNumbersOrDates, true);
    }

    void add(List<String> row) {
        rows++;
        if (rows <= numbers.length) {
            numbers[(int) rows - 1] = wholeOf(row);
        }
        for (int column = 0; column < Math.min(row.size(), sums.length); column++) {
            String cell = row.get(column);
            if (isGap(cell)) {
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

    /** NaN for what is no number. Every cell of a long log comes here, so plain digits are read on the spot. */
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
                mostDecimals[column] = Math.max(
                        mostDecimals[column], amount.map(BigDecimal::scale).orElse(0));
                return amount.map(BigDecimal::doubleValue).orElse(Double.NaN);
            }
        }
        mostDecimals[column] = Math.max(mostDecimals[column], decimals);
        return digits / Math.max(1, scale);
    }

    /** Whether the row is the third of a numbered table, in which 1 and 2 add up to 3 by chance. */
    boolean isThirdInCount(List<String> row) {
        return rows == 2 && numbers[0] >= 0 && numbers[1] == numbers[0] + 1 && wholeOf(row) == numbers[1] + 1;
    }

    private static long wholeOf(List<String> row) {
        return !row.isEmpty() && WHOLE.matcher(row.get(0)).matches() ? Long.parseLong(row.get(0)) : -1;
    }

    long rows() {
        return rows;
    }

    /** A point for each column in which the row has the sum of these rows, and two if it has many digits. */
    int evidenceOfSums(List<String> row) {
        int points = 0;
        for (int column = 0; column < Math.min(row.size(), sums.length); column++) {
            if (filled[column] > 0) {
                points += matching(row.get(column), column, 1)
                        .map(sum -> sum.stripTrailingZeros().precision() >= TELLING_DIGITS ? 2 : 1)
                        .orElse(0);
            }
        }
        return points;
    }

    /** Whether a cell is labelled as the total of the name that stands above it. */
    boolean isNamedAfterGroup(List<String> row) {
        return IntStream.range(0, Math.min(row.size(), latest.length))
                .anyMatch(column -> TotalLabel.isOfGroup(row.get(column), latest[column]));
    }

    /** Whether these rows add up to so many times a large number of the row, in a column other than the one given. */
    boolean hasLargeSum(List<String> row, int except, int times) {
        return IntStream.range(0, Math.min(row.size(), sums.length))
                .anyMatch(column -> column != except
                        && filled[column] > 1
                        && matching(row.get(column), column, times)
                                .filter(sum -> sum.doubleValue() >= LARGE)
                                .isPresent());
    }

    boolean hasMean(List<String> row, int column) {
        return column < row.size()
                && filled[column] > 0
                && matching(row.get(column), column, filled[column]).isPresent();
    }

    /** The cell's amount, if it is the column's sum over the divisor, but for rounding. */
    private Optional<BigDecimal> matching(String cell, int column, long divisor) {
        // Each row was rounded on its own, and those errors mostly cancel.
        double ofRows = mostDecimals[column] == 0
                ? 0
                : Math.pow(10, -mostDecimals[column]) * Math.min(rows / 2.0, Math.sqrt((double) rows));
        for (int mark = 0; mark < MARKS.length; mark++) {
            double expected = sums[column][mark] / (double) divisor;
            Optional<BigDecimal> match = PriceColumn.amount(cell, MARKS[mark])
                    .filter(amount -> amount.signum() != 0
                            && Math.abs(amount.doubleValue() - expected)
                                    <= ofRows / (double) divisor
                                            + RELATIVE_ERROR * Math.abs(expected)
                                            + (amount.scale() > 0 ? Math.pow(10, -amount.scale()) / 2 : 0));
            if (match.isPresent()) {
                return match;
            }
        }
        return Optional.empty();
    }

    /** Whether the row has nothing in a column that most of these rows fill, other than the one given. */
    boolean hasGap(List<String> row, int except) {
        for (int column = 0; column < sums.length; column++) {
            if (column != except && 2 * filled[column] > rows && (column >= row.size() || isGap(row.get(column)))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the row has no name where all of these have one, or a word where they have a date or a number. */
    boolean isOutOfShape(List<String> row) {
        return rows > 0
                && IntStream.range(0, Math.min(row.size(), sums.length))
                        .filter(column -> filled[column] == rows)
                        .anyMatch(column -> isGap(row.get(column))
                                ? column == 0 || isText(column)
                                : onlyNumbersOrDates[column] && !hasDigit(row.get(column)));
    }

    /** Whether nothing in the row says what it is of, though the other rows say so. */
    boolean isNameless(List<String> row) {
        return isGap(row.get(0))
                && filled[0] > 0
                && IntStream.range(0, Math.min(row.size(), sums.length))
                        .noneMatch(column -> isText(column) && !isGap(row.get(column)) && !hasDigit(row.get(column)));
    }

    private boolean isText(int column) {
        return Double.isNaN(sums[column][0]) && Double.isNaN(sums[column][1]);
    }

    static boolean isGap(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0)) && (PriceColumn.isMissing(cell) || cell.equals("---")));
    }

    /** Not site1.example, nor 9gag.com. */
    private static boolean isNumberOrDate(String cell) {
        int last = cell.length() - 1;
        return Character.isDigit(cell.charAt(0))
                && (Character.isDigit(cell.charAt(last))
                        || cell.endsWith("Z")
                        || cell.endsWith("M")
                        || cell.endsWith("UTC"));
    }

    private static boolean hasDigit(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
