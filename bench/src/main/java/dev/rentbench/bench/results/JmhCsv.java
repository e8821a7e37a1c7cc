package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads JMH's CSV results, with any common delimiter and in any locale, even after a spreadsheet has saved them again.
 */
final class JmhCsv {
    private static final Pattern HEADER = Pattern.compile("(?im)^(?=.{0,9999}\\bBenchmark\\b)(?=.{0,9999}\\bMode\\b)"
            + "[^\\r\\n]{0,9999}?(?:Benchmark|Mode)\"? *([,;|\\t])");
    private static final String PARAM = "param: ";

    private final Path file;
    private final List<String> names;
    private final Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
    private final List<Score> inOrder = new ArrayList<>();

    private record Row(long line, List<String> values) {}

    private JmhCsv(Path file, List<String> names) {
        this.file = file;
        this.names = names;
    }

    static List<Score> scores(String text, Path file) {
        Matcher header = HEADER.matcher(text);
        if (!header.find()) {
            throw new BadInputException(file + ": not JMH results; run JMH with -rf json, csv or text");
        }
        List<Row> rows = rows(text, header.start(), header.group(1), file);
        JmhCsv table = new JmhCsv(file, rows.get(0).values());
        List<Row> data = rows.subList(1, rows.size());
        for (Row row : data) {
            if (row.values().size() != table.names.size()) {
                throw new BadInputException(
                        file + ":" + row.line() + ": " + row.values().size() + " values, where the header has "
                                + table.names.size() + "; is the file truncated?");
            }
        }
        char mark = table.decimalMark(data);
        data.forEach(row -> table.add(row, mark));
        return table.inOrder;
    }

    private static List<Row> rows(String text, int start, String delimiter, Path file) {
        long linesBefore = text.substring(0, start).lines().count();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get()
                .parse(new StringReader(text.substring(start)))) {
            for (CSVRecord record : parser) {
                if (!String.join("", record).isBlank()) {
                    rows.add(new Row(linesBefore + parser.getCurrentLineNumber(), record.toList()));
                }
            }
            return rows;
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(file + ":" + (linesBefore + rows.size() + 1)
                    + ": a quote is misplaced or left open; is the file truncated?");
        }
    }

    /**
     * Works out whether the file's decimal mark is a point or a comma, by finding the one with which every score
     * parses. If both work and a score has a comma, the file is refused, unless its header shows that the mark is a
     * comma by writing JMH's 99.9% confidence level as "99,9".
     */
    private char decimalMark(List<Row> rows) {
        List<Character> marks = new ArrayList<>(List.of('.', ','));
        for (Row row : rows) {
            String score = number(row, "score");
            marks.removeIf(mark -> parse(score, mark).isEmpty());
            if (marks.isEmpty()) {
                throw new BadInputException(file + ":" + row.line() + ": the score " + Spelling.quote(score)
                        + " is not a number like those before it");
            }
        }
        Optional<Row> unclear = rows.stream()
                .filter(row -> marks.size() > 1 && number(row, "score").contains(","))
                .findFirst();
        if (unclear.isPresent() && names.stream().noneMatch(name -> name.contains("99,9"))) {
            throw new BadInputException(file + ":" + unclear.get().line() + ": the comma in "
                    + Spelling.quote(value(unclear.get(), "score"))
                    + " could be a decimal mark or a thousands separator; use the file as JMH wrote it");
        }
        return unclear.isPresent() ? ',' : marks.get(0);
    }

    private void add(Row row, char mark) {
        SortedMap<String, String> params = new TreeMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).toLowerCase(Locale.ROOT).startsWith(PARAM)
                    && !row.values().get(i).isEmpty()) {
                params.put(names.get(i).substring(PARAM.length()), row.values().get(i));
            }
        }
        // A secondary metric, such as allocation, has a row of its own with the name "benchmark:metric".
        String[] name = value(row, "benchmark").split(":", 2);
        String threads = number(row, "threads");
        int count = Numbers.amount(threads, mark)
                .or(() -> Numbers.parse(threads))
                .filter(number -> number.signum() > 0)
                .orElseThrow(() -> new BadInputException(
                        file + ":" + row.line() + ": " + Spelling.quote(threads) + " is not a number of threads"))
                .intValue();
        BenchmarkId id = new BenchmarkId(name[0], value(row, "mode").toLowerCase(Locale.ROOT), params, count);
        double score = parse(number(row, "score"), mark).orElseThrow();
        if (name.length == 1) {
            Score primary = new Score(id, score, value(row, "unit"), List.of(), new ArrayList<>(), Map.of());
            scores.put(id, primary);
            inOrder.add(primary);
        } else {
            Metric metric = Metric.read(
                    Metric.modernName(name[1], id),
                    score,
                    value(row, "unit"),
                    optionalNumber(row, "score error", mark).orElse(Double.NaN),
                    List.of(),
                    optionalNumber(row, "samples", mark).orElse(1.0));
            Optional.ofNullable(scores.get(id))
                    .ifPresent(primary -> primary.metrics().add(metric));
        }
    }

    /** Reads the number in the column whose heading starts with these words, if there is such a column. */
    private Optional<Double> optionalNumber(Row row, String heading, char mark) {
        return names.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).startsWith(heading))
                .findFirst()
                .flatMap(column -> parse(number(row, column), mark))
                .filter(Double::isFinite);
    }

    private static Optional<Double> parse(String text, char mark) {
        return JmhFile.nonFinite(text).or(() -> Numbers.amount(text, mark).map(BigDecimal::doubleValue));
    }

    private String number(Row row, String column) {
        return LocalNumbers.inAscii(value(row, column));
    }

    private String value(Row row, String column) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equalsIgnoreCase(column))
                .mapToObj(row.values()::get)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        file + ": no column " + Spelling.quote(column) + ", so these are not JMH results"));
    }
}
