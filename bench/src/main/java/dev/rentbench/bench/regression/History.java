package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.RunDirectory;
import dev.rentbench.bench.results.RunSetting;
import dev.rentbench.bench.results.Score;
import dev.rentbench.bench.results.Spellings;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TextFile;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The benchmark runs stored under a directory, as a series for each machine, benchmark and setup.
 *
 * @param warnings of what was skipped
 */
public record History(int runs, List<Series> series, List<String> warnings) {

    private static final String UNKNOWN_MACHINE = "an unrecorded machine";

    /** A commit's score: the geometric mean of its runs. */
    public record Point(String commit, double score, Score latest) {}

    /** From the point at {@code index} on, the benchmark is {@code slowdown} times worse. */
    public record Step(int index, double slowdown) {}

    /**
     * One benchmark on one machine, oldest commit first.
     *
     * @param setup its JVM or flags, if the benchmark also ran with others; otherwise empty
     */
    public record Series(
            String machine, String setup, BenchmarkId id, String unit, List<Point> points, List<Step> steps) {}

    /** A step, with the series that it is in. */
    public record ChangePoint(Series series, Step step) {
        /** The commit so far after the first that has changed. */
        public String commit(int offset) {
            return series.points().get(step.index() + offset).commit();
        }

        public boolean jvmChanged() {
            return changedSettings().stream().anyMatch(Set.of(RunSetting.JVM, RunSetting.JDK)::contains);
        }

        /** What else than the code changed at this commit. */
        public List<RunSetting> changedSettings() {
            return ChangedSettings.between(
                    series.points().get(step.index() - 1).latest(),
                    series.points().get(step.index()).latest());
        }

        public Verdict verdict() {
            return step.slowdown() > 1 ? Verdict.SLOWER : Verdict.FASTER;
        }
    }

    private record Key(String machine, BenchmarkId id) {}

    public List<ChangePoint> changePoints() {
        return series.stream()
                .flatMap(one -> one.steps().stream().map(step -> new ChangePoint(one, step)))
                .toList();
    }

    /** Stores a copy of a results file, under its machine and commit, and returns where. */
    public static Path add(Path directory, JmhFile results, Provenance provenance) {
        if (!Files.isRegularFile(results.path())) {
            throw new BadInputException("--add: " + results.path()
                    + (Files.isDirectory(results.path())
                            ? " is a directory; add each of its files"
                            : " is a pipe; save it to a file first"));
        }
        String measured = provenance.measured().toString().replaceAll("[-:]", "");
        Path file = directory
                .resolve(slug(provenance.machine()))
                .resolve(slug(provenance.shortCommit()) + "-" + measured + ".json");
        OutputFile.createDirectory(file.resolveSibling(""));
        // The copy alone would be read as a run of unknown origin, so what describes it goes first.
        provenance.writeBeside(file);
        OutputFile.write(file, out -> {
            try (Reader text = TextFile.open(results.path(), toldWhenRead -> {})) {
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
        List<String> warnings = new ArrayList<>();
        List<JmhFile> files = Spellings.alike(RunOrder.oldestFirst(readable(directory, warnings)));
        Map<String, Integer> places = new HashMap<>();
        Map<Key, List<Setups.Run>> runs = new LinkedHashMap<>();
        for (JmhFile file : files) {
            String machine = file.provenance().map(Provenance::machine).orElse(UNKNOWN_MACHINE);
            String commit = file.provenance()
                    .map(Provenance::commit)
                    .orElse(directory
                            .relativize(file.path())
                            .toString()
                            .replaceFirst("(?i)\\.(json|s?csv|tsv|te?xt|log)(\\.gz)?$", ""));
            places.putIfAbsent(commit, places.size());
            for (Score score : file.scores().values()) {
                if (score.value() > 0 && Double.isFinite(score.value())) {
                    runs.computeIfAbsent(new Key(machine, score.id()), key -> new ArrayList<>())
                            .add(new Setups.Run(places.get(commit), commit, score, jvm(score, file)));
                } else {
                    warnings.add("skipped " + score.id().shortName() + " in " + file.path()
                            + ": its score is not a positive number");
                }
            }
        }
        Map<Key, List<List<Setups.Run>>> split = new LinkedHashMap<>();
        runs.forEach((key, all) -> split.put(
                key,
                Setups.split(all.stream()
                        .sorted(Comparator.comparing(Setups.Run::place))
                        .toList())));
        double alpha =
                Comparison.alpha(split.values().stream().mapToInt(List::size).sum(), 1);
        List<Series> series = new ArrayList<>();
        split.forEach((key, setups) ->
                setups.forEach(one -> series.add(series(key, Setups.name(one, setups), one, alpha, threshold))));
        return new History(files.size(), series, warnings);
    }

    /** One failed run must not hide the others. */
    private static List<JmhFile> readable(Path directory, List<String> warnings) {
        if (Files.isRegularFile(directory)) {
            throw new BadInputException(directory + " is a file; a history is a directory of runs");
        }
        List<JmhFile> files = new ArrayList<>();
        for (Path file : RunDirectory.files(directory)) {
            try {
                files.add(JmhFile.read(file));
            } catch (BadInputException e) {
                warnings.add(RunDirectory.skipped(e));
            }
        }
        if (files.isEmpty()) {
            throw new BadInputException(
                    directory + " has no benchmark runs" + (warnings.isEmpty() ? "" : " (" + warnings.get(0) + ")")
                            + "; store one with 'rentbench history " + directory + " --add FILE'");
        }
        return files;
    }

    private static String jvm(Score score, JmhFile file) {
        return Stream.of(
                        score.setting(RunSetting.JVM),
                        score.setting(RunSetting.JDK),
                        file.provenance().map(Provenance::jvm).orElse(""))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static Series series(Key key, String setup, List<Setups.Run> runs, double alpha, double threshold) {
        Score first = runs.get(0).score();
        List<Point> points = runs.stream()
                .collect(Collectors.groupingBy(Setups.Run::commit, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ofCommit -> point(ofCommit, first.unit()))
                .toList();
        List<Step> steps = new ChangePoints(points.stream()
                        .mapToDouble(point -> first.logCost(point.score()))
                        .toArray())
                .find(alpha, Math.log1p(threshold)).stream()
                        .map(shift -> new Step(shift.index(), Math.exp(shift.size())))
                        .toList();
        return new Series(key.machine(), setup, key.id(), first.unit(), points, steps);
    }

    private static Point point(List<Setups.Run> runs, String unit) {
        double meanLog = runs.stream()
                .mapToDouble(run -> Math.log(run.score().in(unit).value()))
                .average()
                .orElseThrow();
        Setups.Run latest = runs.get(runs.size() - 1);
        return new Point(latest.commit(), Math.exp(meanLog), latest.score());
    }

    private static String slug(String text) {
        return text.toLowerCase(Locale.ROOT)
                .replaceAll("\\((r|tm)\\)", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "")
                .replaceFirst("^$", "unnamed");
    }
}
