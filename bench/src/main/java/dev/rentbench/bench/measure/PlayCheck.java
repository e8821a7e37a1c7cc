package dev.rentbench.bench.measure;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.principals.Principals;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.FileErrors;
import dev.rentbench.reports.text.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Has two builds play the same matches from the same seeds. Faster and wrong is a regression. */
public final class PlayCheck {
    private static final int MOST_LISTED = 8;
    private static final int KEY_COLUMNS = 5;

    private static final String EXPERIMENT = """
            types: [0.2, 0.4]
            prior: [0.6, 0.4]
            horizons: [1000, 1e5, 1e10]
            replications: 4
            learners: [%s]
            principals:
              - {name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}
              - {name: mixture, menus: [{allocation: [0, 1, 1], payment: [0, 0.1, 0.3]}, {allocation: [0, 0, 1], payment: [0, 0, 0.1]}]}
              - {name: schedule, stages: [{periods: 2e4, allocation: [0, 1, 1], payment: [0, 0.05, 0.3]}, {allocation: [0, 1, 1], payment: [0, 0.45, 0.3]}]}
              - {name: probe, probe-length: 500}
              - myerson
              - bait
              - ucb-probe
              - creep
            """;

    private PlayCheck() {}

    /** A line for each of the first few pairings that differ; none if all matches agree. */
    public static List<String> differences(String beforeClassPath, String afterClassPath, Path scratch)
            throws InterruptedException {
        // The older build may lack some of today's learners.
        String listed = rentbench(beforeClassPath, scratch, "list").output();
        String learners = Learners.CATALOG.names().stream()
                .filter(name -> listed.contains("\n  " + name + " "))
                .map(name -> leaps(name) ? name : "{name: " + name + ", max-horizon: 1e5}")
                .collect(Collectors.joining(", "));
        OutputFile.write(scratch.resolve("plays.yaml"), out -> out.write(EXPERIMENT.formatted(learners)));
        return differences(play(beforeClassPath, scratch, "before"), play(afterClassPath, scratch, "after"));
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
            lines.add("So do " + Figures.count(byPairing.size() - MOST_LISTED, "more pairing", "more pairings") + ".");
        }
        return lines;
    }

    private static boolean leaps(String name) {
        LearnerFactory learner = Learners.named(name);
        PrincipalFactory bait =
                Principals.CATALOG.configure("bait", Context.of(2)).factory();
        return Engine.AUTO.serving(
                        new Match(learner, 0, bait, Briefing.of(new Game(2, 1000), Market.uniform(0), name, learner)),
                        1)
                == Engine.LEAP;
    }

    private static Map<List<String>, Map<String, String>> play(String classPath, Path scratch, String side)
            throws InterruptedException {
        Subprocess run = rentbench(classPath, scratch, "run", "plays.yaml", "--out", side);
        Path file = scratch.resolve(side).resolve("runs.csv");
        if (!Files.exists(file)) {
            throw new Jmh.Failure("the " + side + " revision cannot play the check's matches: " + run.complaint());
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

    private static Subprocess rentbench(String classPath, Path scratch, String... words) throws InterruptedException {
        List<String> command =
                Subprocess.java("--add-modules=jdk.incubator.vector", "-cp", classPath, "dev.rentbench.bench.cli.Main");
        command.addAll(List.of(words));
        return Subprocess.run(scratch, command);
    }
}
