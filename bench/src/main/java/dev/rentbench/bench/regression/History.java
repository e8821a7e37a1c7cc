package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.BenchmarkNames;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.RunDirectory;
import dev.rentbench.bench.results.RunSetting;
import dev.rentbench.bench.results.Score;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TextFile;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The benchmark runs that are stored under a directory, as a time series for each machine, benchmark and JVM setup.
 *
 * @param runs the number of result files that were read
 * @param commits the commits that the runs measured, oldest first
 * @param warnings messages for the user about files and scores that were skipped
 */
public record History(int runs, List<String> commits, List<Series> series, List<String> warnings) {

    private static final String UNKNOWN_MACHINE = "an unrecorded machine";

    /**
     * One commit in a benchmark's series of scores.
     *
     * @param score the mean of all the commit's runs, which is geometric for a time; or the last run's exact count
     * @param latest the result of the commit's last run, which gives the commit's run settings
     */
    public record Point(String commit, double score, Score latest) {}

    /**
     * A lasting change in a series: from the point at {@code index} on, the benchmark takes {@code slowdown} times as
     * long as before. For a metric that grew from nothing, the slowdown is infinite.
     */
    public record Shift(int index, double slowdown) {}

    /**
     * The scores of one benchmark on one machine, oldest commit first, and the shifts found in them.
     *
     * @param setup the JVM, flags or batch size that distinguish this series from the benchmark's other series, if any
     * @param metric the secondary metric that the points hold, or an empty string if they hold the benchmark's score
     */
    public record Series(
            String machine,
            String setup,
            BenchmarkId id,
            String metric,
            String unit,
            List<Point> points,
            List<Shift> shifts) {}

    /** A lasting shift in a benchmark's score, together with the series in which it was found. */
    public record ChangePoint(Series series, Shift shift) {
        /**
         * Returns the commit at this offset from the shift: 0 is the first changed commit, and -1 is the commit before
         * it.
         */
        public String commit(int offset) {
            return series.points().get(shift.index() + offset).commit();
        }

        /** Returns the score at this offset from the shift, which counts as in {@link #commit}. */
        public double score(int offset) {
            return series.points().get(shift.index() + offset).score();
        }

        public boolean jvmChanged() {
            return changedSettings().stream().anyMatch(Set.of(RunSetting.JVM, RunSetting.JDK)::contains);
        }

        /** Returns the run settings that changed at the same commit as the score, and so might explain the shift. */
        public List<RunSetting> changedSettings() {
            return ChangedSettings.between(
                    series.points().get(shift.index() - 1).latest(),
                    series.points().get(shift.index()).latest());
        }

        public Verdict verdict() {
            return shift.slowdown() > 1 ? Verdict.SLOWER : Verdict.FASTER;
        }
    }

    private record Key(String machine, BenchmarkId id) {}

    public List<ChangePoint> changePoints() {
        return series.stream()
                .flatMap(one -> one.shifts().stream().map(shift -> new ChangePoint(one, shift)))
                .toList();
    }

    /**
     * Copies a result file into the history, under a name made from its machine, commit and time. Returns the copy's
     * path.
     */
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
        // The provenance is written first. If the command were stopped in between, a result file without provenance
        // would be read as a run from an unknown machine.
        provenance.writeBeside(file);
        OutputFile.write(file, out -> {
            try (Reader text = TextFile.open(results.path(), toldWhenRead -> {})) {
                text.transferTo(out);
            }
        });
        return file;
    }

    /**
     * Reads every benchmark run under the directory, and finds the commits at which each benchmark's score made a
     * lasting shift.
     *
     * @param threshold the smallest change that matters, such as 0.05 for 5%
     */
    public static History read(Path directory, double threshold) {
        return read(directory, Criteria.of(threshold));
    }

    /** Reads a history that also has a series for each chosen metric of each benchmark. */
    public static History read(Path directory, Criteria criteria) {
        List<String> warnings = new ArrayList<>();
        List<JmhFile> files = BenchmarkNames.unify(RunOrder.oldestFirst(readable(directory, warnings)));
        warnings.addAll(criteria.checkMetrics(files));
        Map<String, Integer> positions = new LinkedHashMap<>();
        Map<Key, List<Setups.Run>> runs = new LinkedHashMap<>();
        for (JmhFile file : files) {
            String machine = file.provenance().map(Provenance::machine).orElse(UNKNOWN_MACHINE);
            String name = directory.relativize(file.path()).toString();
            String commit = file.provenance()
                    .map(Provenance::commit)
                    .orElse(name.replaceFirst("(?i)\\.(json|s?csv|tsv|te?xt|log)(\\.gz)?$", ""));
            positions.putIfAbsent(commit, positions.size());
            for (Score score : file.scores().values()) {
                boolean possible =
                        score.value() > 0 || (score.value() == 0 && score.id().isExact());
                if (possible && Double.isFinite(score.value())) {
                    runs.computeIfAbsent(new Key(machine, score.id()), key -> new ArrayList<>())
                            .add(new Setups.Run(positions.get(commit), commit, score, jvm(score, file)));
                } else {
                    warnings.add("skipped " + score.id().shortName() + " in " + file.path()
                            + ": its score is not a positive number");
                }
            }
        }
        List<SeriesRuns> all = new ArrayList<>();
        runs.forEach((key, ofKey) -> {
            List<List<Setups.Run>> setups = Setups.split(ofKey);
            setups.forEach(one -> all.add(new SeriesRuns(key.machine(), Setups.name(one, setups), key.id(), one)));
        });
        // Exact counts are not tested, so they take no share of the error rate. The metrics have a rate of their own,
        // so that following one does not change what is found in the scores.
        List<SeriesRuns> tested =
                all.stream().filter(one -> !one.id().isExact()).toList();
        double alpha = Comparison.alpha(tested.size(), 1);
        double metricAlpha = Comparison.alpha(
                criteria.metrics().stream()
                        .flatMap(metric -> tested.stream().filter(one -> one.has(metric)))
                        .count(),
                1);
        List<Series> series = new ArrayList<>();
        for (SeriesRuns one : all) {
            series.add(one.ofScore(criteria, alpha));
            criteria.metrics().stream()
                    .filter(one::has)
                    .forEach(metric -> series.add(one.ofMetric(metric, criteria, metricAlpha, warnings::add)));
        }
        return new History(files.size(), List.copyOf(positions.keySet()), series, warnings);
    }

    /**
     * Reads the directory's result files. A file that cannot be read only adds a warning, so that one failed run does
     * not hide the rest of the history.
     */
    private static List<JmhFile> readable(Path directory, List<String> warnings) {
        if (Files.isRegularFile(directory)) {
            throw new BadInputException(directory + " is a file; a history is a directory of runs");
        }
        List<JmhFile> files = new ArrayList<>();
        for (Path file : RunDirectory.files(directory)) {
            try {
                files.add(JmhFile.read(file));
            } catch (BadInputException e) {
                warnings.add("skipped " + e.getMessage());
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

    private static String slug(String text) {
        return text.toLowerCase(Locale.ROOT)
                .replaceAll("\\((r|tm)\\)", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "")
                .replaceFirst("^$", "unnamed");
    }
}
