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

/** A directory with a JMH file for each run. */
public final class RunDirectory {
    private static final int DEEPEST = 4;

    /** As many as any long has. */
    private static final int PADDED_DIGITS = 20;

    /** A file with such a name is meant to hold results, so it is a fault if it does not. */
    private static final Pattern RESULTS = Pattern.compile("(?is).*\\.(json|s?csv|tsv)(\\.gz)?");

    /** Files that differ only in this are forms of one run, such as its results and its log. */
    private static final Pattern FORM = Pattern.compile("(?i)\\.(json|s?csv|tsv|txt|text|log|out)(\\.gz)?$");
    /** What rentbench itself leaves beside results. */
    private static final Pattern OURS =
            Pattern.compile("(?is).*(\\.html|\\.md|" + Pattern.quote(Provenance.SUFFIX) + ")");

    private RunDirectory() {}

    /** The files that may be runs, by name. Numbers in names count by value, so run-10 follows run-9. */
    public static List<Path> files(Path directory) {
        Function<Path, String> padded = path -> Pattern.compile("\\d+")
                .matcher(path.toString())
                .replaceAll(digits ->
                        "0".repeat(Math.max(0, PADDED_DIGITS - digits.group().length())) + digits.group());
        try (Stream<Path> paths = Files.walk(directory, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
            return paths
                    .filter(Files::isRegularFile)
                    .filter(path -> !OURS.matcher(path.toString()).matches() && !isHidden(directory.relativize(path)))
                    .sorted()
                    .collect(Collectors.toMap(
                            path -> FORM.matcher(path.toString()).replaceFirst(""),
                            path -> path,
                            BinaryOperator.minBy(Comparator.comparing(RunDirectory::formRank))))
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

    /** All its runs as one, in which a benchmark has the forks of every run of it. */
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
                warnings.add(skipped(e));
            }
        }
        if (runs.isEmpty()) {
            throw new BadInputException(directory + ": no JMH results in this directory");
        }
        List<Provenance> origins =
                runs.stream().flatMap(run -> run.provenance().stream()).toList();
        if (origins.stream()
                        .map(origin -> List.of(origin.commit(), origin.machine()))
                        .distinct()
                        .count()
                > 1) {
            throw new BadInputException(
                    directory + " has runs of several commits or machines; name one file, or use 'rentbench history'");
        }
        Map<BenchmarkId, Score> scores = Spellings.alike(runs).stream()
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

    /** The warning for a file that could not be read. */
    public static String skipped(BadInputException cause) {
        return "skipped " + cause.getMessage();
    }

    /** The form that says most comes first. */
    private static int formRank(Path file) {
        return file.toString().matches("(?is).*\\.json(\\.gz)?")
                ? 0
                : RESULTS.matcher(file.toString()).matches() ? 1 : 2;
    }

    private static boolean isHidden(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(i -> relative.getName(i).toString().startsWith("."));
    }
}
