package dev.rentbench.experiments.prices;

import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Counts some rows of a log, and names the first few by their lines. */
final class RowLines {
    private static final int MOST_NAMED = 5;

    private final List<Long> first = new ArrayList<>();
    private long count;

    void add(long line) {
        if (++count <= MOST_NAMED) {
            first.add(line);
        }
    }

    void remove(long line) {
        count -= first.remove(Long.valueOf(line)) ? 1 : 0;
    }

    long count() {
        return count;
    }

    /** Such as "2 rows that are totals, on lines 4, 7". */
    String describe(String one, String many) {
        return Figures.count(count, one, many)
                + (count == 1 ? ", on line " : ", on lines ")
                + first.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "))
                + (count > first.size() ? " and others" : "");
    }
}
