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

/** A table of text and numbers, which can be printed in the terminal, written as Markdown or CSV, or put on a page. */
public final class Table {
    /**
     * Says whether a page colours an entry as good, as bad or not at all. The colour only adds emphasis: the entry's
     * text must carry the same information.
     */
    public enum Tone {
        PLAIN,
        GOOD,
        BAD
    }

    /**
     * One entry of a row.
     *
     * @param text what the reader sees, with any number already rounded
     * @param value the unrounded number, which pages sort by and CSV files hold, or NaN if the entry is only text
     */
    public record Entry(String text, double value, Tone tone) {
        public Entry toned(Tone other) {
            return new Entry(text, value, other);
        }
    }

    /** A learner that keeps less than this share of its rent is said to lose most of it, and is coloured as bad. */
    public static final double LITTLE_RENT = 0.5;

    /** A learner that is proved to keep at least this share of its rent is coloured as good. */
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

    /** Builds a table with one row for each of the subjects, by applying each column's function to the subject. */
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

    /**
     * Formats a measure's value in the way that suits its unit. An amount of money is passed in micros, the game's
     * internal unit, and is shown in the user's currency.
     */
    public static Entry of(Unit unit, Money money, double value) {
        return switch (unit) {
            case MONEY_PER_PERIOD -> money(money, value);
            case PROVED_MONEY -> number(Figures.moneyAtMost(money, value), money.fromMicros(value));
            case MONEY_IN_TOTAL -> compact(money.fromMicros(value));
            case SHARE -> percent(value);
            case PROVED_SHARE ->
                number(Figures.percentAtLeast(value), value).toned(value >= MOST_RENT ? Tone.GOOD : Tone.PLAIN);
            case SHARE_OF_RENT -> rentKept(value);
        };
    }

    public static Entry percent(double share) {
        return number(Figures.percent(share), share);
    }

    /**
     * Formats the share that a learner keeps of its rent (the buyer's gain under the seller's best fixed prices),
     * coloured as bad if it is low. A high share is not coloured as good, because it comes from one attack and another
     * may leave less. A share of NaN means that there was no rent to keep.
     */
    public static Entry rentKept(double share) {
        return Double.isNaN(share)
                ? text("no rent")
                : number(Figures.percentOfWhole(share), share).toned(share < LITTLE_RENT ? Tone.BAD : Tone.PLAIN);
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

    /**
     * Names the most important columns. A page moves them to the left, so that a narrow screen shows them without
     * scrolling. The other formats keep the original order.
     */
    public Table leadingWith(String... headings) {
        leading = List.of(headings);
        return this;
    }

    /** Returns a copy in which the columns named by {@link #leadingWith} come first, and the rest keep their order. */
    public Table withLeadingColumnsFirst() {
        return select(Stream.concat(
                        positions(leading), IntStream.range(0, header.size()).boxed())
                .distinct()
                .toList());
    }

    /** Returns a copy that has only the named columns, in the order given. */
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

    /** Returns the table as plain text in aligned columns, with numbers aligned to the right and text to the left. */
    public String toText() {
        List<List<String>> lines = lines(text -> text.replaceAll("\\p{Cc}", " "));
        String format = IntStream.range(0, header.size())
                .mapToObj(column -> (isNumeric(column) ? "%" : "%-") + width(lines, column) + "s")
                .collect(Collectors.joining("  "));
        return lines.stream()
                .map(line -> format.formatted(line.toArray()).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    private static int width(List<List<String>> lines, int column) {
        return lines.stream().mapToInt(line -> line.get(column).length()).reduce(1, Math::max);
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

    /**
     * Writes the table as CSV for other programs to read. Numbers are written with all their digits, and spaces in the
     * headings become underscores.
     */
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
