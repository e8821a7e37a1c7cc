package dev.rentbench.experiments.prices;

import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Counts the rows that a warning is about, and remembers the line numbers of the first few. */
final class RowTally {
    private static final int MAX_LISTED = 5;

    private final List<Long> first = new ArrayList<>();
    private long count;

    void add(long line) {
        if (++count <= MAX_LISTED) {
            first.add(line);
        }
    }

    void remove(long line) {
        count -= first.remove(Long.valueOf(line)) ? 1 : 0;
    }

    long count() {
        return count;
    }

    /** Returns a phrase such as "2 rows that are totals, on lines 4, 7", given the singular and plural wording. */
    String describe(String one, String many) {
        return Figures.count(count, one, many)
                + (count == 1 ? ", on line " : ", on lines ")
                + first.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "))
                + (count > first.size() ? " and others" : "");
    }
}
