package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The benchmark runs stored under a directory, as a series for each machine and benchmark. */
public record History(int runs, List<Series> series) {
    private static final int DEEPEST = 4;

    /** As many as any long has. */
    private static final int PADDED_DIGITS = 20;

    private static final String UNKNOWN_MACHINE = "an unrecorded machine";

    /** A commit's score: the geometric mean of its runs. */
    public record Point(String commit, double score, String jvm) {}

    /** From the point at {@code index} on, the benchmark is {@code slowdown} times worse. */
    public record Step(int index, double slowdown) {}

    /** One benchmark on one machine, oldest commit first. */
    public record Series(String machine, BenchmarkId id, String unit, List<Point> points, List<Step> steps) {}

    /** A step, with the series that it is in. */
    public record ChangePoint(Series series, Step step) {
        /** The commit so far after the first that has changed. */
        public String commit(int offset) {
            return series.points().get(step.index() + offset).commit();
        }

        public boolean jvmChanged() {
            return !series.points()
                    .get(step.index())
                    .jvm()
                    .equals(series.points().get(step.index() - 1).jvm());
        }

        public Verdict verdict() {
            return step.slowdown() > 1 ? Verdict.SLOWER : Verdict.FASTER;
        }
    }

    private record Key(String machine, BenchmarkId id) {}

    private record Run(String commit, Score score) {}

    public List<ChangePoint> changePoints() {
        return series.stream()
                .flatMap(one -> one.steps().stream().map(step -> new ChangePoint(one, step)))
                .toList();
    }

    /** Stores a copy of a results file, under its machine and commit, and returns where. */
    public static Path add(Path directory, JmhFile results, Provenance provenance) {
        if (!Files.isRegularFile(results.path())) {
            throw new BadInputException("--add: " + results.path() + " is a pipe; save it to a file first");
        }
        String measured = provenance.measured().toString().replaceAll("[-:]", "");
        Path file = directory
                .resolve(slug(provenance.machine()))
                .resolve(slug(provenance.shortCommit()) + "-" + measured + ".json");
        OutputFile.createDirectory(file.resolveSibling(""));
        // The copy alone would be read as a run of unknown origin, so what describes it goes first.
        provenance.writeBeside(file);
        OutputFile.write(file, out -> {
            try (Reader text = TextFile.open(results.path())) {
                text.transferTo(out);
            }
        });
        return file;
    }

    /**
     * Reads every run and finds the change points.
     *
     * @param threshold the least change that matters, as 0.05 for 5%
     */
    public static History read(Path directory, double threshold) {
        List<JmhFile> files = resultFiles(directory).stream()
                .map(JmhFile::read)
                .sorted(Comparator.comparing((JmhFile file) ->
                                file.provenance().map(Provenance::committed).orElse(Instant.MIN))
                        .thenComparing(file ->
                                file.provenance().map(Provenance::ancestors).orElse(0))
                        .thenComparing(file ->
                                file.provenance().map(Provenance::measured).orElse(Instant.MIN)))
                .toList();
        Map<Key, List<Run>> runs = new LinkedHashMap<>();
        for (JmhFile file : files) {
            String machine = file.provenance().map(Provenance::machine).orElse(UNKNOWN_MACHINE);
            String commit = file.provenance()
                    .map(Provenance::commit)
                    .orElse(directory.relativize(file.path()).toString().replaceFirst("\\.json(\\.gz)?$", ""));
            file.scores().values().stream()
                    .filter(score -> score.value() > 0 && Double.isFinite(score.value()))
                    .forEach(score -> runs.computeIfAbsent(new Key(machine, score.id()), key -> new ArrayList<>())
                            .add(new Run(commit, score)));
        }
        double alpha = Comparison.alpha(runs.size(), 1);
        return new History(
                files.size(),
                runs.entrySet().stream()
                        .map(entry -> series(entry.getKey(), entry.getValue(), alpha, threshold))
                        .toList());
    }

    private static Series series(Key key, List<Run> runs, double alpha, double threshold) {
        Score first = runs.get(0).score();
        Map<String, Double> meanLogs = runs.stream()
                .collect(Collectors.groupingBy(
                        Run::commit,
                        LinkedHashMap::new,
                        Collectors.averagingDouble(
                                run -> Math.log(run.score().in(first.unit()).value()))));
        Map<String, String> jvms = runs.stream()
                .collect(Collectors.toMap(Run::commit, run -> run.score().jvm(), (earlier, later) -> later));
        List<Point> points = meanLogs.entrySet().stream()
                .map(entry ->
                        new Point(entry.getKey(), Math.exp(entry.getValue()), jvms.getOrDefault(entry.getKey(), "")))
                .toList();
        List<Step> steps = new ChangePoints(points.stream()
                        .mapToDouble(point -> first.logCost(point.score()))
                        .toArray())
                .find(alpha, Math.log1p(threshold)).stream()
                        .map(shift -> new Step(shift.index(), Math.exp(shift.size())))
                        .toList();
        return new Series(key.machine(), key.id(), first.unit(), points, steps);
    }

    private static List<Path> resultFiles(Path directory) {
        if (Files.isRegularFile(directory)) {
            throw new BadInputException(directory + " is a file; a history is a directory of runs");
        }
        try (Stream<Path> paths = Files.walk(directory, DEEPEST)) {
            // Numbers in names count by value, so run-10 follows run-9.
            Function<Path, String> padded = path -> Pattern.compile("\\d+")
                    .matcher(path.toString())
                    .replaceAll(digits -> "0"
                                    .repeat(Math.max(
                                            0, PADDED_DIGITS - digits.group().length()))
                            + digits.group());
            List<Path> files = paths.filter(Files::isRegularFile)
                    .filter(path -> path.toString().matches("(?s).*\\.json(\\.gz)?")
                            && !path.toString().endsWith(Provenance.SUFFIX))
                    .sorted(Comparator.comparing(padded))
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException(directory + " has no benchmark runs; store one with 'rentbench history "
                        + directory + " --add FILE'");
            }
            return files;
        } catch (IOException e) {
            throw FileErrors.reading(directory, e);
        }
    }

    private static String slug(String text) {
        return text.toLowerCase(Locale.ROOT)
                .replaceAll("\\((r|tm)\\)", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
    }
}
