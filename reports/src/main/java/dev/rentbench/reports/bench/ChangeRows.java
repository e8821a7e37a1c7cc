package dev.rentbench.reports.bench;

import dev.rentbench.bench.regression.Change;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Formats the figures of a change, in the same way for scores, exact counts and secondary metrics. */
final class ChangeRows {
    static final List<String> HEADINGS = List.of("before", "after", "unit", "slowdown", "interval", "verdict", "note");

    /** Orders changes from the greatest slowdown to the least. Those with no estimate come last. */
    static final Comparator<Change> WORST_FIRST = Comparator.comparingDouble(change -> -change.slowdown());

    /** A printed table with more rows than this leaves out the exact counts that stayed the same. */
    private static final int MOST_ROWS_IN_FULL = 30;

    private ChangeRows() {}

    /** Returns the entries under {@link #HEADINGS}. */
    static List<Table.Entry> entries(Change change) {
        String interval = Double.isNaN(change.low())
                ? ""
                : ComparisonReport.ratio(change.low()) + " to " + ComparisonReport.ratio(change.high());
        return List.of(
                figure(change.before()),
                figure(change.after()),
                Table.text(change.unit()),
                slowdown(change.slowdown()),
                Table.number(interval, change.low()),
                Table.text(change.verdict().toString()).toned(tone(change.verdict())),
                Table.text(change.note()));
    }

    /** Returns the rows for the terminal and for Markdown, where hundreds of unchanged counts would hide the rest. */
    static <T> List<T> printed(List<T> rows, Function<T, Change> change) {
        return rows.stream()
                .filter(row -> rows.size() <= MOST_ROWS_IN_FULL
                        || !change.apply(row).id().isExact()
                        || change.apply(row).verdict() != Verdict.SAME)
                .toList();
    }

    static @Nullable List<Double> interval(Change change) {
        return Double.isNaN(change.low()) ? null : List.of(change.low(), change.high());
    }

    static Table.Entry figure(double value) {
        return Table.number(Figures.compact(value, 4), value);
    }

    /** Formats a slowdown, which is infinite if a cost grew from nothing. */
    static Table.Entry slowdown(double ratio) {
        return Double.isInfinite(ratio)
                ? Table.number("infinite", Float.MAX_VALUE)
                : Table.number(ComparisonReport.ratio(ratio), ratio);
    }

    static Table.Tone tone(Verdict verdict) {
        return switch (verdict) {
            case SLOWER -> Table.Tone.BAD;
            case FASTER -> Table.Tone.GOOD;
            default -> Table.Tone.PLAIN;
        };
    }

    static String movement(double before, double after, String unit) {
        return ("went from " + Figures.compact(before, 4) + " to " + Figures.compact(after, 4) + " " + unit).strip();
    }

    static String percent(double share) {
        return Figures.significant(100 * share, 4) + "%";
    }
}
