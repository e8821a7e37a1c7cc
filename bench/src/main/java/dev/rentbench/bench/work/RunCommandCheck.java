package dev.rentbench.bench.work;

import dev.rentbench.algorithms.Learners;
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
import dev.rentbench.principals.Principals;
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
 * Plays two experiments through a build's {@code run} command. The counted cases call the engines directly, so they
 * would miss a change in how an experiment derives its seeds, chooses an engine, reads a price log or works out its
 * measures.
 */
final class RunCommandCheck {
    /** The name under which this check is selected and reported, among the names of the counted cases. */
    static final String NAME = "command=run";

    private static final String SHORT = "1000";

    /** This is more periods than the lanes engine plays before it must empty its packed sums. */
    private static final String LONG = "2e6";

    private static final String LEAPT = "1e10";

    /** Left to choose, {@code run} plays these learners on the lanes, leap and tau-leap engines. */
    private static final List<String> LONG_LEARNERS = List.of("exp3", "ue-se-t", "tsallis-inf");

    /**
     * Each experiment takes a few seconds. Its loops are not counted, so only a limit on time can stop a faulty one.
     */
    private static final int MOST_MINUTES = 3;

    /** The number of leading columns of {@code runs.csv} that say which match a row is about. */
    private static final int KEY_COLUMNS = 5;

    private RunCommandCheck() {}

    /** Returns the built-ins that may take part. They are this build's, so the results depend on them too. */
    static String builtIns() {
        return Learners.CATALOG.names() + " " + Principals.CATALOG.names();
    }

    /** Plays the built-in learners and principals that the build has. The outcome holds every cell of the results. */
    static CaseResult play(Build build, CaseList list) throws InterruptedException {
        List<WorkCase> cases = list.cases().stream().map(WorkCase::named).toList();
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            OutputFile.write(scratch.path().resolve("prices.txt"), out -> {
                for (int micros : CaseSettings.prices()) {
                    out.write(BigDecimal.valueOf(micros, 6).toPlainString() + "\n");
                }
            });
            Map<String, String> cells = new LinkedHashMap<>();
            for (boolean isLong : List.of(false, true)) {
                String name = isLong ? "long" : "short";
                String experiment = Json.write(isLong ? longMatches(cases) : everyPair(cases));
                OutputFile.write(scratch.path().resolve(name + ".yaml"), out -> out.write(experiment));
                // Vector code needs the optimising compiler, which would only delay the short matches.
                Optional<Subprocess> run = inTime(() ->
                        build.run(scratch.path(), isLong, "run", name + ".yaml", "--threads", "1", "--out", name));
                Path results = scratch.path().resolve(Path.of(name, "runs.csv"));
                if (run.isEmpty() || run.get().failed() || !Files.exists(results)) {
                    String failure = run.map(Subprocess::errorLine).orElse("no result in " + MOST_MINUTES + " minutes");
                    return new CaseResult(true, failure, Map.of(), Map.of());
                }
                cells.putAll(cells(results));
            }
            return new CaseResult(true, "", cells, Map.of());
        }
    }

    private static Map<String, Object> everyPair(List<WorkCase> cases) {
        List<String> learners = cases.stream()
                .map(WorkCase::learner)
                .distinct()
                .filter(Learners.CATALOG.names()::contains)
                .toList();
        List<Map<String, Object>> principals = cases.stream()
                .map(WorkCase::principal)
                .distinct()
                .filter(Principals.CATALOG.names()::contains)
                .map(RunCommandCheck::principal)
                .toList();
        return Map.of(
                "types", List.of(0.2, 0.4),
                "prior", List.of(0.6, 0.4),
                "horizons", List.of(SHORT),
                "learners", learners,
                "principals", principals);
    }

    private static Map<String, Object> longMatches(List<WorkCase> cases) {
        List<Map<String, String>> learners = new ArrayList<>();
        for (String name : LONG_LEARNERS) {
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
                List.of(principal("menu")));
    }

    private static Map<String, Object> principal(String name) {
        return CaseSettings.principal(new WorkCase("", name, "auto", 3, "0.4", SHORT));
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
