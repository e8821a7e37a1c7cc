package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Numbers;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the summary table that JMH prints at the end of a run, either alone or inside a log. The table abbreviates
 * package names and gives no thread counts.
 */
final class JmhText {
    /** A build tool may start every line of its log with a tag, such as {@code [info]}. */
    private static final String TAG = "(?:\\[\\w+])?\\h*+";

    private static final Pattern HEADER = Pattern.compile(
            TAG + "Benchmark((?:\\h++\\([^)]*+\\))*+)\\h++Mode\\h++(?:Cnt|Samples)\\h++Score\\b.*Units\\h*",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern PARAM = Pattern.compile("\\(([^)]*)\\)");
    private static final Pattern NAME = Pattern.compile(TAG + "([^\\h:]++)(?::(\\S++))?");
    private static final Pattern MODE = Pattern.compile("\\h(thrpt|avgt|sample|ss)(?=\\h|$)");

    /** The sign that JMH prints, with only a power of ten, when a score is too small to show in three decimals. */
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
            scores.add(new Score(id, score, words.get(words.size() - 1), List.of(), new ArrayList<>(), Map.of()));
        } else if (!scores.isEmpty() && scores.get(scores.size() - 1).id().equals(id)) {
            scores.get(scores.size() - 1).metrics().add(metric(Metric.modernName(metric, id), words));
        }
    }

    /** Reads a secondary metric from the words that follow its row's mode. */
    private static Metric metric(String name, List<String> words) {
        String unit = words.get(words.size() - 1);
        List<String> figures = words.subList(0, words.size() - 1);
        boolean hasCount = figures.size() > 1 && figures.get(0).matches("\\d{1,9}");
        double iterations = hasCount ? Integer.parseInt(figures.get(0)) : 1;
        List<String> rest = figures.subList(hasCount ? 1 : 0, figures.size());
        // JMH prints a sign and an order of magnitude in place of a value that is under a thousandth of its unit. For
        // bytes or events that is as good as 0, but for a time it is no usable value.
        if (rest.size() == 2 && number(rest.get(0)).isEmpty()) {
            boolean zero = !Units.isTimed(unit) || rest.get(1).equals("0");
            return Metric.read(name, zero ? 0 : Double.NaN, unit, 0, List.of(), iterations);
        }
        double error = rest.size() == 3 ? number(rest.get(2)).orElse(Double.NaN) : Double.NaN;
        return Metric.read(name, score(words).orElse(Double.NaN), unit, error, List.of(), iterations);
    }

    /**
     * Finds the score among the words that follow a row's mode. Those words are the sample count, the score, "±", the
     * error and the unit, but the count and the error may be missing. An approximate score is returned as NaN.
     */
    private static Optional<Double> score(List<String> words) {
        if (words.contains(ROUGHLY)) {
            return Optional.of(Double.NaN);
        }
        List<String> figures = words.subList(0, words.size() - 1);
        // The ± is recognised by its position and not by its character, since some consoles print another sign for it.
        int end = figures.size() >= 3 && number(figures.get(figures.size() - 2)).isEmpty()
                ? figures.size() - 2
                : Math.min(2, figures.size());
        return end == 0 ? Optional.empty() : number(figures.get(end - 1));
    }

    /** Parses a number in any locale. JMH writes no thousands separators, so a comma is always a decimal mark. */
    private static Optional<Double> number(String word) {
        return JmhFile.nonFinite(word)
                .or(() -> Numbers.parse(word.replace(',', '.')).map(BigDecimal::doubleValue));
    }

    /**
     * Reads a row's parameter values. A value may contain spaces, so the row is cut at the right edges of the header's
     * columns. If the row does not line up with the header, it is split at spaces.
     */
    private SortedMap<String, String> params(String row, int from, List<MatchResult> columns, int line) {
        List<String> values = Pattern.compile("\\H+")
                .matcher(row.substring(from))
                .results()
                .map(MatchResult::group)
                .toList();
        int[] edges = IntStream.concat(IntStream.of(from), columns.stream().mapToInt(MatchResult::end))
                .toArray();
        IntPredicate endsValue = edge -> edge > from && (edge == row.length() || row.startsWith(" ", edge));
        boolean aligned = IntStream.of(edges).skip(1).allMatch(endsValue)
                && row.substring(edges[columns.size()]).isBlank();
        if (!aligned && values.size() != columns.size()) {
            throw fault(line, values.size() + " values of parameters, where the header has " + columns.size());
        }
        SortedMap<String, String> params = new TreeMap<>();
        for (int i = 0; i < columns.size(); i++) {
            String value = aligned ? row.substring(edges[i], edges[i + 1]).strip() : values.get(i);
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
