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
import dev.rentbench.experiments.text.Json;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Plays short matches through a build's {@code run} command. The counted cases call the engines directly, so they would
 * miss a change in how an experiment derives its seeds, reads a price log or works out its measures.
 */
final class RunCommandCheck {
    /** The name under which this check is selected and reported, among the names of the counted cases. */
    static final String NAME = "command=run";

    private static final String HORIZON = "1000";

    /** The number of leading columns of {@code runs.csv} that say which match a row is about. */
    private static final int KEY_COLUMNS = 5;

    private RunCommandCheck() {}

    /** Plays the built-in learners and principals that the build has. The outcome holds every cell of the results. */
    static CaseResult play(Build build, CaseList list) throws InterruptedException {
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            Path experiment = writeExperiment(list, scratch.path());
            Subprocess run = build.run(scratch.path(), "run", experiment.toString(), "--threads", "1", "--out", "out");
            Path results = scratch.path().resolve(Path.of("out", "runs.csv"));
            return run.failed() || !Files.exists(results)
                    ? new CaseResult(true, run.errorLine(), Map.of(), Map.of())
                    : new CaseResult(true, "", cells(results), Map.of());
        }
    }

    private static Path writeExperiment(CaseList list, Path directory) {
        OutputFile.write(directory.resolve("prices.txt"), out -> {
            for (int micros : CaseSettings.prices()) {
                out.write(BigDecimal.valueOf(micros, 6).toPlainString() + "\n");
            }
        });
        Map<String, Object> experiment = Map.of(
                "types", List.of(0.2, 0.4),
                "prior", List.of(0.6, 0.4),
                "horizons", List.of(HORIZON),
                "learners",
                        list.learners().stream()
                                .filter(Learners.CATALOG.names()::contains)
                                .toList(),
                "principals",
                        list.principals().stream()
                                .filter(Principals.CATALOG.names()::contains)
                                .map(name -> CaseSettings.principal(new WorkCase("", name, "auto", 3, "0.4", HORIZON)))
                                .toList());
        Path file = directory.resolve("plays.yaml");
        OutputFile.write(file, out -> out.write(Json.write(experiment)));
        return file;
    }

    private static Map<String, String> cells(Path file) {
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (CSVRecord row : rows) {
                String match = " of %s against %s at type %s".formatted(row.get(0), row.get(1), row.get(2));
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
