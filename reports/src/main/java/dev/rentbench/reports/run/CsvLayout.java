package dev.rentbench.reports.run;

import dev.rentbench.experiments.results.Cell;
import dev.rentbench.reports.table.Csv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** The columns of a CSV file, each with a function that gets the column's value from a row of type {@code T}. */
final class CsvLayout<T> {
    private final List<String> released;
    private final Map<String, Function<T, Object>> columns = new LinkedHashMap<>();

    /**
     * Starts a layout whose first columns are those of an earlier release, given as a comma-separated header. Users'
     * scripts may read those columns by position, so they keep their order and any new columns go after them.
     */
    CsvLayout(String releasedHeader) {
        released = List.of(releasedHeader.split(","));
    }

    CsvLayout<T> add(String name, Function<T, Object> value) {
        columns.put(name, value);
        return this;
    }

    /**
     * Adds the four columns that say which matches a row is about: the learner, the principal (seller), the type (the
     * buyer's value of a win) and the horizon (number of periods).
     */
    CsvLayout<T> addCell(Function<T, Cell> cell) {
        return add("learner", row -> Csv.text(cell.apply(row).learner()))
                .add("principal", row -> Csv.text(cell.apply(row).principal()))
                .add("type", row -> cell.apply(row).type())
                .add("horizon", row -> cell.apply(row).horizon());
    }

    /**
     * Writes the header, and returns a consumer that writes one row each time it is called. If a row cannot be written,
     * the consumer throws {@link UncheckedIOException}.
     */
    Consumer<T> open(Writer out) throws IOException {
        List<String> header = Stream.concat(released.stream(), columns.keySet().stream())
                .distinct()
                .toList();
        List<Function<T, Object>> values = header.stream()
                .map(name -> Objects.requireNonNull(columns.get(name), name))
                .toList();
        CSVPrinter printer = Csv.printer(out, header.toArray(String[]::new));
        return row -> {
            try {
                for (Function<T, Object> value : values) {
                    printer.print(value.apply(row));
                }
                printer.println();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
