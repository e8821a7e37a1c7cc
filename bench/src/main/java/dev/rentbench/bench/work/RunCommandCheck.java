package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseList;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.CaseSettings;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.Subprocess;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import dev.rentbench.experiments.text.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Plays an experiment through a build's {@code run} command. The counted cases call the engines directly, so they would
 * miss a change in how an experiment derives its seeds, chooses an engine, reads a price log or works out its measures.
 */
final class RunCommandCheck {
    /** The name under which this check is selected and reported, among the names of the counted cases. */
    static final String NAME = "command=run";

    /** This is more periods than the lanes engine plays before it must empty its packed sums. */
    private static final String LONG = "1.2e6";

    private static final String LEAPT = "1e10";

    /** Left to choose, {@code run} plays these learners on the lanes, leap and tau-leap engines. */
    private static final List<String> LEARNERS = List.of("exp3", "ue-se-t", "tsallis-inf");

    /**
     * The experiment takes a few seconds. Its loops are not counted, so only a limit on time can stop a faulty one.
     */
    private static final int MOST_MINUTES = 3;

    /** The number of leading columns of {@code runs.csv} that say which match a row is about. */
    private static final int KEY_COLUMNS = 5;

    private RunCommandCheck() {}

    /** The outcome holds every cell of the results. */
    static CaseResult play(Build build, CaseList list) throws InterruptedException {
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            OutputFile.write(scratch.path().resolve("prices.txt"), out -> {
                for (int micros : CaseSettings.prices()) {
                    out.write(BigDecimal.valueOf(micros, 6).toPlainString() + "\n");
                }
            });
            String experiment = Json.write(
                    experiment(list.cases().stream().map(WorkCase::named).toList()));
            OutputFile.write(scratch.path().resolve("plays.yaml"), out -> out.write(experiment));
            // The lanes engine needs the optimising compiler.
            Optional<Subprocess> run = inTime(
                    () -> build.run(scratch.path(), true, "run", "plays.yaml", "--threads", "1", "--out", "out"));
            Path results = scratch.path().resolve(Path.of("out", "runs.csv"));
            if (run.isEmpty() || run.get().failed() || !Files.exists(results)) {
                String failure = run.map(Subprocess::errorLine).orElse("no result in " + MOST_MINUTES + " minutes");
                return new CaseResult(true, failure, Map.of(), Map.of());
            }
            return new CaseResult(true, "", cells(results), Map.of());
        }
    }

    private static Map<String, Object> experiment(List<WorkCase> cases) {
        List<Map<String, String>> learners = new ArrayList<>();
        for (String name : LEARNERS) {
            // Only a learner that the build leaps quickly has a case of the longest horizon.
            List<String> horizons = cases.stream()
                    .filter(entry -> entry.learner().equals(name))
                    .map(WorkCase::horizon)
                    .toList();
            if (!horizons.isEmpty()) {
                learners.add(Map.of("name", name, "max-horizon", horizons.contains(LEAPT) ? LEAPT : LONG));
            }
        }
        return Map.of(
                "types",
                List.of(0.4),
                "actions",
                3,
                "horizons",
                List.of(LONG, LEAPT),
                "replications",
                4,
                "learners",
                learners,
                "principals",
                List.of(Map.of("name", "log", "file", "prices.txt")));
    }

    private static Optional<Subprocess> inTime(Callable<Subprocess> command) throws InterruptedException {
        FutureTask<Subprocess> task = new FutureTask<>(command);
        Thread thread = ThreadWorkers.daemon(task);
        thread.start();
        try {
            return Optional.of(task.get(MOST_MINUTES, TimeUnit.MINUTES));
        } catch (TimeoutException late) {
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InterruptedException stopped) {
                throw stopped;
            }
            throw new IllegalStateException(e.getCause());
        } finally {
            // The interrupt ends the command, which must be gone before its directory is deleted.
            task.cancel(true);
            thread.join();
        }
    }

    private static Map<String, String> cells(Path file) {
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (CSVRecord row : rows) {
                String match = " of %s against %s at type %s and T = %s, replication %s,"
                        .formatted(row.toList().toArray());
                rows.getHeaderNames().stream()
                        .skip(KEY_COLUMNS)
                        .forEach(column -> cells.put("the " + column + match, row.get(column)));
            }
            return cells;
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
