package dev.rentbench.bench.forks;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Checks that two builds give the same results when they play the same matches from the same seeds. A change that
 * alters results is a regression, however fast it is.
 */
public final class PlayCheck {
    private static final int MOST_LISTED = 8;

    /**
     * The number of leading columns of {@code runs.csv} that identify a match: learner, principal, type, horizon and
     * replication.
     */
    private static final int KEY_COLUMNS = 5;

    private static final String EXPERIMENT = """
            types: [0.2, 0.4]
            prior: [0.6, 0.4]
            horizons: [1000, 1e5, 1e10]
            replications: 4
            learners: [%s]
            principals: [%s]
            """;

    /**
     * Parameters, as YAML, for the principals (sellers) that require some, or whose defaults would have no effect in
     * this check's short matches.
     */
    private static final Map<String, String> PARAMETERS = Map.of(
            "menu",
            "allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]",
            "mixture",
            "menus: [{allocation: [0, 1, 1], payment: [0, 0.1, 0.3]}, {allocation: [0, 0, 1], payment: [0, 0, 0.1]}]",
            "schedule",
            "stages: [{periods: 2e4, allocation: [0, 1, 1], payment: [0, 0.05, 0.3]},"
                    + " {allocation: [0, 1, 1], payment: [0, 0.45, 0.3]}]",
            "log",
            "file: prices.txt",
            "probe",
            "probe-length: 500",
            "sift",
            "clock: {first-price: 0.3, last-price: 0.3, rounds: 4, round-length: 50, opt-outs: 60},"
                    + " terms: [{by-round: 4, price: 0.19, rebate: 1}, {gift: 100, price: 0.39, take-back: 200}]");

    private static final String PRICES = "0.1\n0.15\n0.3\n";

    private PlayCheck() {}

    /**
     * Plays the same matches from the same seeds with both builds. Returns a sentence for each of the first few pairs
     * of a learner and a principal (seller) whose results differ between the builds, or an empty list if all agree.
     */
    public static List<String> differences(Build before, Build after, Path scratch) throws InterruptedException {
        // The older build may lack some of this build's learners and principals, so only those that it lists are
        // played.
        String listed = before.run(scratch, "list").output();
        writeExperiment(name -> listed.contains("\n  " + name + " "), scratch);
        return differences(play(before, scratch, "before"), play(after, scratch, "after"));
    }

    /**
     * Writes an experiment file in which every built-in learner plays every built-in principal (seller), keeping only
     * the names that {@code included} accepts. A learner that cannot leap (skip many periods at once) would be too slow
     * in long matches, so it plays only those of up to 1e5 periods.
     */
    static Path writeExperiment(Predicate<String> included, Path directory) {
        List<String> leapers = Catalogs.with(List.of()).learnersServedBy(Engine.LEAP);
        String learners = Learners.CATALOG.names().stream()
                .filter(included)
                .map(name -> leapers.contains(name) ? name : "{name: " + name + ", max-horizon: 1e5}")
                .collect(Collectors.joining(", "));
        String principals = Principals.CATALOG.names().stream()
                .filter(included)
                .map(name -> "{name: " + name + ", " + PARAMETERS.getOrDefault(name, "") + "}")
                .collect(Collectors.joining(", "));
        OutputFile.write(directory.resolve("prices.txt"), out -> out.write(PRICES));
        Path file = directory.resolve("plays.yaml");
        OutputFile.write(file, out -> out.write(EXPERIMENT.formatted(learners, principals)));
        return file;
    }

    static List<String> differences(
            Map<List<String>, Map<String, String>> before, Map<List<String>, Map<String, String>> after) {
        Map<List<String>, String> byPairing = new LinkedHashMap<>();
        before.forEach((match, row) -> row.forEach((column, value) -> {
            String now = after.getOrDefault(match, Map.of()).getOrDefault(column, "missing");
            if (!value.equals(now)) {
                byPairing.putIfAbsent(
                        match.subList(0, 2),
                        "%s against %s plays differently: at type %s and T = %s, replication %s, "
                                        .formatted(match.toArray())
                                + column + " was " + value + " and is " + now + ".");
            }
        }));
        List<String> lines =
                new ArrayList<>(byPairing.values().stream().limit(MOST_LISTED).toList());
        if (byPairing.size() > MOST_LISTED) {
            lines.add(Figures.count(byPairing.size() - MOST_LISTED, "more pairing differs.", "more pairings differ."));
        }
        return lines;
    }

    private static Map<List<String>, Map<String, String>> play(Build build, Path scratch, String side)
            throws InterruptedException {
        Subprocess run = build.run(scratch, "run", "plays.yaml", "--out", side);
        Path file = scratch.resolve(side).resolve("runs.csv");
        if (!Files.exists(file)) {
            throw new Jmh.Failure("the " + side + " revision cannot play the check's matches: " + run.errorLine());
        }
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            return rows.stream()
                    .collect(Collectors.toMap(
                            row -> row.toList().subList(0, KEY_COLUMNS),
                            CSVRecord::toMap,
                            (first, second) -> first,
                            LinkedHashMap::new));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
