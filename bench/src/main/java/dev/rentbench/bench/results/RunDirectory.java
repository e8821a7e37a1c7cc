package dev.rentbench.bench.results;

import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a directory that holds one JMH result file for each benchmark run. */
public final class RunDirectory {
    private static final int DEEPEST = 4;

    /**
     * Numbers in file names are padded with zeros to this many digits, enough for any long, so that they sort by value.
     */
    private static final int PADDED_DIGITS = 20;

    /**
     * Matches the names of files that must hold results. If such a file cannot be read, that is an error, whereas other
     * files are only skipped.
     */
    private static final Pattern RESULTS = Pattern.compile("(?is).*\\.(json|s?csv|tsv)(\\.gz)?");

    /**
     * Matches the extension of a run's file. Files whose names differ only in this extension, such as {@code a.json}
     * and {@code a.log}, belong to the same run.
     */
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(json|s?csv|tsv|txt|text|log|out)(\\.gz)?$");
    /** Matches the pages, Markdown and provenance files that rentbench writes beside results. They are not runs. */
    private static final Pattern OWN_OUTPUT =
            Pattern.compile("(?is).*(\\.html|\\.md|" + Pattern.quote(Provenance.SUFFIX) + ")");

    private RunDirectory() {}

    /**
     * Lists the files that may hold runs, one for each run, sorted by name. Numbers in names sort by value, so run-10
     * follows run-9.
     */
    public static List<Path> files(Path directory) {
        Function<Path, String> padded = path -> Pattern.compile("\\d+")
                .matcher(path.toString())
                .replaceAll(digits ->
                        "0".repeat(Math.max(0, PADDED_DIGITS - digits.group().length())) + digits.group());
        try (Stream<Path> paths = Files.walk(directory, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
            return paths
                    .filter(Files::isRegularFile)
                    .filter(path ->
                            !OWN_OUTPUT.matcher(path.toString()).matches() && !isHidden(directory.relativize(path)))
                    .sorted()
                    .collect(Collectors.toMap(
                            path -> EXTENSION.matcher(path.toString()).replaceFirst(""),
                            path -> path,
                            BinaryOperator.minBy(Comparator.comparing(RunDirectory::formatRank))))
                    .values()
                    .stream()
                    .sorted(Comparator.comparing(padded).thenComparing(Comparator.naturalOrder()))
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(directory, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.reading(directory, Objects.requireNonNull(e.getCause()));
        }
    }

    /**
     * Reads all the runs in a directory as if they were one run, in which each benchmark has the forks from every file.
     */
    static JmhFile pooled(Path directory) {
        List<JmhFile> runs = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Path file : files(directory)) {
            try {
                runs.add(JmhFile.read(file));
            } catch (BadInputException e) {
                if (RESULTS.matcher(file.toString()).matches()) {
                    throw e;
                }
                warnings.add("skipped " + e.getMessage());
            }
        }
        if (runs.isEmpty()) {
            throw new BadInputException(directory + ": no JMH results in this directory");
        }
        List<Provenance> origins =
                runs.stream().flatMap(run -> run.provenance().stream()).toList();
        Stream<List<String>> sources = origins.stream().map(origin -> List.of(origin.commit(), origin.machine()));
        if (sources.distinct().count() > 1) {
            throw new BadInputException(
                    directory + " has runs of several commits or machines; name one file, or use 'rentbench history'");
        }
        Map<BenchmarkId, Score> scores = BenchmarkNames.unify(runs).stream()
                .flatMap(run -> run.scores().values().stream())
                .collect(Collectors.groupingBy(
                        Score::id,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), Score::pooled)));
        return new JmhFile(
                directory,
                scores,
                origins.stream().findFirst().map(Provenance::unpaired),
                runs.stream().allMatch(JmhFile::shortensNames),
                warnings);
    }

    /** Ranks a run's files by how much they record, with the best lowest: JSON, then CSV, then text and logs. */
    private static int formatRank(Path file) {
        return file.toString().matches("(?is).*\\.json(\\.gz)?")
                ? 0
                : RESULTS.matcher(file.toString()).matches() ? 1 : 2;
    }

    private static boolean isHidden(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(i -> relative.getName(i).toString().startsWith("."));
    }
}
