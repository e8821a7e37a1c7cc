package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The table that JMH prints last, alone or at the end of a log. It shortens packages, and gives no threads. */
final class JmhText {
    /** A build tool may start every line of its log with a tag, such as {@code [info]}. */
    private static final String TAG = "(?:\\[\\w+])?\\h*+";

    private static final Pattern HEADER = Pattern.compile(
            TAG + "Benchmark((?:\\h++\\([^)]*+\\))*+)\\h++Mode\\h++(?:Cnt|Samples)\\h++Score\\b.*Units\\h*",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern PARAM = Pattern.compile("\\(([^)]*)\\)");
    private static final Pattern NAME = Pattern.compile(TAG + "([^\\h:]++)(?::(\\S++))?");
    private static final Pattern MODE = Pattern.compile("\\h(thrpt|avgt|sample|ss)(?=\\h|$)");

    /** What JMH prints for a score too small for its three decimals. */
    private static final String ROUGHLY = "≈";

    private final Path file;
    private final List<String> lines;
    private final List<Score> scores = new ArrayList<>();

    private JmhText(Path file, List<String> lines) {
        this.file = file;
        this.lines = lines;
    }

    static boolean hasTable(String text) {
        return text.lines().anyMatch(HEADER.asMatchPredicate());
    }

    static List<Score> scores(String text, Path file) {
        JmhText tables = new JmhText(file, text.lines().toList());
        for (int line = 0; line < tables.lines.size(); line++) {
            if (HEADER.matcher(tables.lines.get(line)).matches()) {
                tables.readTable(line);
            }
        }
        return tables.scores;
    }

    private void readTable(int headerLine) {
        List<MatchResult> columns =
                PARAM.matcher(lines.get(headerLine)).results().toList();
        int before = scores.size();
        for (int line = headerLine + 1; line < lines.size(); line++) {
            String row = lines.get(line);
            Matcher name = NAME.matcher(row);
            Optional<MatchResult> mode = MODE.matcher(row).results().reduce((earlier, later) -> later);
            if (mode.isPresent() && name.lookingAt() && name.end() <= mode.get().start()) {
                add(row, name, mode.get(), columns, line);
            } else if (row.matches(TAG + "[\\w$]+(\\.[\\w$]*)+(\\h.*)?") && line == lines.size() - 1) {
                throw fault(line, "a row without a mode and a score; is the file truncated?");
            } else if (scores.size() > before && !row.matches(TAG)) {
                return;
            }
        }
    }

    private void add(String row, Matcher name, MatchResult mode, List<MatchResult> columns, int line) {
        List<String> words =
                List.of(LocalNumbers.inAscii(row.substring(mode.end())).strip().split("\\h+", -1));
        String metric = name.group(2);
        BenchmarkId id = new BenchmarkId(
                name.group(1), mode.group(1), params(row.substring(0, mode.start()), name.end(), columns, line), 1);
        if (metric == null) {
            double score = score(words)
                    .orElseThrow(() -> fault(line, "a row without a score and a unit; is the file truncated?"));
            scores.add(new Score(id, score, words.get(words.size() - 1), List.of(), new TreeMap<>(), Map.of()));
        } else if (!scores.isEmpty() && scores.get(scores.size() - 1).id().equals(id)) {
            double score = score(words).orElse(Double.NaN);
            // A rough figure for allocation is under a thousandth of a byte.
            scores.get(scores.size() - 1)
                    .secondary()
                    .put(JmhFile.metricName(metric), words.contains(ROUGHLY) ? 0 : score);
        }
    }

    /** The words are a count, the score, ± and an error, and the unit. Counts and errors may be left out. */
    private static Optional<Double> score(List<String> words) {
        if (words.contains(ROUGHLY)) {
            return Optional.of(Double.NaN);
        }
        List<String> figures = words.subList(0, words.size() - 1);
        // The ± is known by its place, since a console without it prints something else.
        int end = figures.size() >= 3 && number(figures.get(figures.size() - 2)).isEmpty()
                ? figures.size() - 2
                : Math.min(2, figures.size());
        return end == 0 ? Optional.empty() : number(figures.get(end - 1));
    }

    /** JMH groups no digits, so a comma is a decimal mark. */
    private static Optional<Double> number(String word) {
        OptionalDouble special = JmhFile.special(word);
        return special.isPresent()
                ? Optional.of(special.getAsDouble())
                : Numbers.parse(word.replace(',', '.')).map(BigDecimal::doubleValue);
    }

    /** Values may hold spaces, and then only their right edges tell them apart. */
    private SortedMap<String, String> params(String row, int from, List<MatchResult> columns, int line) {
        List<String> values = Pattern.compile("\\H+")
                .matcher(row.substring(from))
                .results()
                .map(MatchResult::group)
                .toList();
        boolean aligned = columns.stream()
                        .allMatch(column -> column.end() > from
                                && column.end() <= row.length()
                                && (column.end() == row.length() || row.charAt(column.end()) == ' '))
                && row.substring(
                                columns.isEmpty()
                                        ? from
                                        : columns.get(columns.size() - 1).end())
                        .isBlank();
        if (!aligned && values.size() != columns.size()) {
            throw fault(line, values.size() + " values of parameters, where the header has " + columns.size());
        }
        SortedMap<String, String> params = new TreeMap<>();
        for (int i = 0; i < columns.size(); i++) {
            String value = aligned
                    ? row.substring(
                                    i == 0 ? from : columns.get(i - 1).end(),
                                    columns.get(i).end())
                            .strip()
                    : values.get(i);
            if (!value.equals("N/A")) {
                params.put(columns.get(i).group(1), value);
            }
        }
        return params;
    }

    private BadInputException fault(int line, String problem) {
        return new BadInputException(file + ":" + (line + 1) + ": " + problem);
    }
}
