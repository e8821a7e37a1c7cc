package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The results in one JMH file, JSON or CSV, and where they were measured if rentbench recorded that. */
public record JmhFile(Path path, Map<BenchmarkId, Score> scores, Optional<Provenance> provenance) {
    private static final int MOST_MEGABYTES = 256;
    private static final List<String> MODES = List.of("thrpt", "avgt", "sample", "ss");

    /** Reads a file, or the {@code bench.json} of a directory. */
    public static JmhFile read(Path given) {
        Path path = Files.isRegularFile(given.resolve(Provenance.RESULTS_NAME))
                ? given.resolve(Provenance.RESULTS_NAME)
                : given;
        String text = TextFile.read(path, MOST_MEGABYTES);
        if (text.isBlank()) {
            throw new BadInputException(path + ": the file is empty; did the benchmark run fail?");
        }
        boolean json = "[{".indexOf(text.stripLeading().charAt(0)) >= 0;
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        for (Score score : json ? JmhJson.scores(text, path) : JmhCsv.scores(text, path)) {
            String name = Spelling.quote(score.id().shortName());
            if (!MODES.contains(score.id().mode())) {
                throw new BadInputException(path + ": " + name + " has an "
                        + Spelling.unknown("mode", score.id().mode(), MODES));
            }
            if (!Score.isUnit(score.unit())
                    || score.unit().startsWith("ops/") != score.id().isThroughput()) {
                throw new BadInputException(path + ": " + name + " has the unit " + Spelling.quote(score.unit())
                        + ", which is not one of mode " + score.id().mode());
            }
            if (scores.put(score.id(), score) != null) {
                throw new BadInputException(path + ": " + name + " is there twice; a file holds one run");
            }
        }
        if (scores.isEmpty()) {
            throw new BadInputException(path + ": no benchmark results in it; did the benchmark run fail?");
        }
        return new JmhFile(path, scores, Provenance.beside(path));
    }

    /** These results, with parameter names in the other file's letter case where that is all that differs. */
    public JmhFile speltAs(JmhFile other) {
        Function<BenchmarkId, Object> folded = id -> List.of(
                id.benchmark(),
                id.mode(),
                id.threads(),
                id.params().entrySet().stream()
                        .map(param -> param.getKey().toLowerCase(Locale.ROOT) + "=" + param.getValue())
                        .sorted()
                        .toList());
        Map<Object, BenchmarkId> unmatched = new HashMap<>();
        other.scores.keySet().stream()
                .filter(id -> !scores.containsKey(id))
                .forEach(id -> unmatched.put(folded.apply(id), id));
        Map<BenchmarkId, Score> respelt = new LinkedHashMap<>();
        scores.forEach((id, score) -> respelt.put(
                other.scores.containsKey(id) ? id : Objects.requireNonNullElse(unmatched.remove(folded.apply(id)), id),
                score));
        return new JmhFile(path, respelt, provenance);
    }

    /** JMH writes a number that is not finite as a string. */
    static OptionalDouble special(String text) {
        return switch (text) {
            case "NaN", "" -> OptionalDouble.of(Double.NaN);
            case "+INF", "Infinity", "∞" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-INF", "-Infinity", "-∞" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default -> OptionalDouble.empty();
        };
    }

    static String metricName(String written) {
        return written.replaceFirst("^[^\\p{Alnum}]+", "");
    }
}
