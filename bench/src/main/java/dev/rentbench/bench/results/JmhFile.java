package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The benchmark results from one JMH file, or from a directory of such files.
 *
 * @param provenance the commit and machine that were measured, if rentbench recorded them
 * @param shortensNames whether the results came from JMH's text table, which abbreviates packages and omits thread
 *     counts
 * @param warnings messages for the user about a guessed encoding, or about files in the directory that were skipped
 */
public record JmhFile(
        Path path,
        Map<BenchmarkId, Score> scores,
        Optional<Provenance> provenance,
        boolean shortensNames,
        List<String> warnings) {
    private static final int MOST_MEGABYTES = 256;
    private static final List<String> MODES = List.of("thrpt", "avgt", "sample", "ss", BenchmarkId.WORK);

    /**
     * Reads a JSON, CSV or text result file. Given a directory, it reads the {@code bench.json} there, or else pools
     * all the result files in the directory.
     */
    public static JmhFile read(Path given) {
        Path path = Files.isRegularFile(given.resolve(Provenance.RESULTS_NAME))
                ? given.resolve(Provenance.RESULTS_NAME)
                : given;
        if (Files.isDirectory(path)) {
            return RunDirectory.pooled(path);
        }
        List<String> warnings = new ArrayList<>();
        String text = TextFile.read(path, MOST_MEGABYTES, warnings::add);
        if (text.isBlank()) {
            throw new BadInputException(path + ": the file is empty; did the benchmark run fail?");
        }
        // A build log may start with a bracket just as JSON does, so a text table is looked for first.
        boolean table = JmhText.hasTable(text);
        boolean json = "[{".indexOf(text.stripLeading().charAt(0)) >= 0;
        List<Score> listed =
                table ? JmhText.scores(text, path) : json ? JmhJson.scores(text, path) : JmhCsv.scores(text, path);
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        for (Score score : listed) {
            String name = Spelling.quote(score.id().shortName());
            if (!MODES.contains(score.id().mode())) {
                throw new BadInputException(path + ": " + name + " has an "
                        + Spelling.unknown("mode", score.id().mode(), MODES));
            }
            if (!score.hasUnitOfItsMode()) {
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
        return new JmhFile(path, scores, Provenance.beside(path), table, warnings);
    }

    /** Parses the words that JMH writes for NaN and the infinities, and "" as NaN. Any other text gives no result. */
    static Optional<Double> nonFinite(String text) {
        return switch (text) {
            case "NaN", "" -> Optional.of(Double.NaN);
            case "+INF", "Infinity", "∞" -> Optional.of(Double.POSITIVE_INFINITY);
            case "-INF", "-Infinity", "-∞" -> Optional.of(Double.NEGATIVE_INFINITY);
            default -> Optional.empty();
        };
    }
}
