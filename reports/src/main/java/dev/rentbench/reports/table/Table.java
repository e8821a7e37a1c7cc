package dev.rentbench.reports.table;

import dev.rentbench.core.Money;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Unit;
import dev.rentbench.experiments.text.Figures;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** A table, for the terminal, Markdown or a page. */
public final class Table {
    /** How a page colours an entry. The text says the same, so colour is never the only signal. */
    public enum Tone {
        PLAIN,
        GOOD,
        BAD
    }

    /**
     * One entry of a row.
     *
     * @param value what it sorts by; NaN for text
     */
    public record Entry(String text, double value, Tone tone) {
        public Entry toned(Tone other) {
            return new Entry(text, value, other);
        }
    }

    // A share of rent kept is marked as bad below the first, and as good from the second.
    private static final double LITTLE_RENT = 0.5;
    private static final double MOST_RENT = 0.9;

    private final List<String> header;
    private final List<List<Entry>> rows = new ArrayList<>();
    private List<String> leading = List.of();

    public Table(String... header) {
        this(List.of(header));
    }

    public Table(List<String> header) {
        this.header = List.copyOf(header);
    }

    /** A row for each subject. */
    public static <T> Table of(List<Column<T>> columns, List<T> subjects) {
        Table table = new Table(columns.stream().map(Column::heading).toList());
        subjects.forEach(subject -> table.add(
                columns.stream().map(column -> column.entry().apply(subject)).toList()));
        return table;
    }

    public static Entry text(String text) {
        return new Entry(text, Double.NaN, Tone.PLAIN);
    }

    public static Entry number(String text, double value) {
        return new Entry(text, value, Tone.PLAIN);
    }

    public static Entry money(Money money, double micros) {
        return number(Figures.money(money, micros), micros);
    }

    /** A measure's value, with money in micros. */
    public static Entry of(Unit unit, Money money, double value) {
        return switch (unit) {
            case MONEY_PER_PERIOD -> money(money, value);
            case MONEY_IN_TOTAL -> compact(money.fromMicros(value));
            case SHARE -> percent(value);
            case PROVED_SHARE -> number(Figures.percentAtLeast(value), value);
            case SHARE_OF_RENT -> rentKept(value);
        };
    }

    public static Entry percent(double share) {
        return number(Figures.percent(share), share);
    }

    /** NaN stands for no rent. */
    public static Entry rentKept(double share) {
        return Double.isNaN(share)
                ? text("no rent")
                : number(Figures.percentOfWhole(share), share)
                        .toned(share < LITTLE_RENT ? Tone.BAD : share >= MOST_RENT ? Tone.GOOD : Tone.PLAIN);
    }

    public static Entry horizon(long periods) {
        return number(Numbers.brief(periods), (double) periods);
    }

    public static Entry compact(double value) {
        return number(Figures.compact(value, 3), value);
    }

    public void add(Entry... row) {
        add(List.of(row));
    }

    public void add(List<Entry> row) {
        if (row.size() != header.size()) {
            throw new IllegalArgumentException(row.size() + " entries for the columns " + header);
        }
        rows.add(List.copyOf(row));
    }

    /** Names the columns that hold the answer. A page puts them first, where a narrow screen shows them. */
    public Table leadingWith(String... headings) {
        leading = List.of(headings);
        return this;
    }

    /** With the leading columns first. */
    public Table answerFirst() {
        return select(Stream.concat(
                        positions(leading), IntStream.range(0, header.size()).boxed())
                .distinct()
                .toList());
    }

    public Table only(String... headings) {
        return select(positions(List.of(headings)).toList());
    }

    private Stream<Integer> positions(List<String> headings) {
        return headings.stream().map(header::indexOf).filter(column -> column >= 0);
    }

    private Table select(List<Integer> columns) {
        Table selected = new Table(columns.stream().map(header::get).toList());
        rows.forEach(row -> selected.add(columns.stream().map(row::get).toList()));
        return selected;
    }

    public List<String> header() {
        return header;
    }

    public List<List<Entry>> rows() {
        return Collections.unmodifiableList(rows);
    }

    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> !Double.isNaN(row.get(column).value()));
    }

    /** Aligned columns, numbers to the right. */
    public String toText() {
        List<List<String>> lines = lines(text -> text.replaceAll("\\p{Cc}", " "));
        String format = IntStream.range(0, header.size())
                .mapToObj(column -> (isNumeric(column) ? "%" : "%-")
                        + Math.max(
                                1,
                                lines.stream()
                                        .mapToInt(line -> line.get(column).length())
                                        .max()
                                        .orElse(0))
                        + "s")
                .collect(Collectors.joining("  "));
        return lines.stream()
                .map(line -> format.formatted(line.toArray()).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    public String toMarkdown() {
        List<List<String>> lines = lines(Table::escapeMarkdown);
        lines.add(
                1,
                IntStream.range(0, header.size())
                        .mapToObj(column -> isNumeric(column) ? "--:" : "---")
                        .toList());
        return lines.stream()
                .map(line -> "| " + String.join(" | ", line) + " |\n")
                .collect(Collectors.joining());
    }

    /** Numbers in full, under the column names with underscores. */
    public void writeCsv(Writer out) throws IOException {
        CSVPrinter printer = Csv.printer(
                out, header.stream().map(name -> name.replace(' ', '_')).toArray(String[]::new));
        for (List<Entry> row : rows) {
            printer.printRecord(row.stream()
                    .map(entry -> Double.isNaN(entry.value()) ? Csv.text(entry.text()) : Figures.full(entry.value())));
        }
    }

    public static String escapeMarkdown(String text) {
        return text.replaceAll("\\p{Cc}", " ").replaceAll("[\\\\`*_\\[\\]<>|&~$@#]", "\\\\$0");
    }

    private List<List<String>> lines(Function<String, String> escape) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(header.stream().map(escape).toList());
        rows.forEach(row -> lines.add(row.stream().map(Entry::text).map(escape).toList()));
        return lines;
    }
}
