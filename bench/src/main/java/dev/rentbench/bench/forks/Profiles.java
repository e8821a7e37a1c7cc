package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Keeps what the user's profilers write and print. Each fork gets a directory {@code BENCHMARK/fork-N}, or {@code
 * BENCHMARK/SIDE/fork-N} if two revisions are compared.
 */
public final class Profiles {
    private static final int LONGEST_NAME = 150;

    /** Matches a section of JMH's output about one secondary result. The groups are the result's name and its text. */
    private static final Pattern SECTION =
            Pattern.compile("(?ms)^Secondary result \"[^\":]*:(.*?)\":$(.*?)(?=^Secondary result \"|^# Run complete)");

    /** The forks of one benchmark on one side, and what the profilers printed for the first of them. */
    private record Kept(String benchmark, String side, String text, List<ObjectNode> forks) {}

    private final Profilers profilers;
    private final Path directory;
    private final Map<Path, Kept> kept = new HashMap<>();

    public Profiles(Profilers profilers, Path directory) {
        this.profilers = profilers;
        this.directory = directory;
    }

    /** Returns an instance that runs no profiler and keeps nothing. */
    static Profiles none() {
        return new Profiles(Profilers.NONE, Path.of(""));
    }

    public Path directory() {
        return directory;
    }

    Profilers profilers() {
        return profilers;
    }

    boolean isWanted() {
        return !profilers.specs().isEmpty();
    }

    /** Saves JMH's output for a fork, and every file in the fork's working directory. */
    synchronized void keep(BenchmarkCase entry, String side, Jmh.Run run, Path workingDirectory) {
        if (!isWanted()) {
            return;
        }
        String name = entry.name().replaceAll("[^\\w.=-]+", "_");
        Path home = directory
                .resolve(name.substring(0, Math.min(name.length(), LONGEST_NAME)))
                .resolve(side);
        Kept earlier = kept.get(home);
        Path target =
                home.resolve("fork-" + (earlier == null ? 1 : earlier.forks().size() + 1));
        try {
            if (earlier == null) {
                // Forks that an earlier command left here would be taken for forks of this one.
                FileUtils.deleteDirectory(home.toFile());
            }
            FileUtils.copyDirectory(workingDirectory.toFile(), target.toFile());
            String output = run.output().replace(workingDirectory.toRealPath().toString(), target.toString());
            OutputFile.write(target.resolve("jmh.log"), out -> out.write(output + "\n"));
            kept.computeIfAbsent(
                            home, key -> new Kept(entry.name(), side, text(output, run.result()), new ArrayList<>()))
                    .forks()
                    .add(run.result());
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Returns, for each benchmark and side, its secondary metrics over all forks and the text of its first fork. */
    public synchronized String toText() {
        return kept.values().stream()
                .sorted(Comparator.comparing(Kept::benchmark).thenComparing(Kept::side, Comparator.reverseOrder()))
                .map(one -> "Profile of " + one.benchmark() + (one.side().isEmpty() ? "" : ", " + one.side()) + "\n"
                        + metrics(Jmh.merge(one.forks())) + one.text() + "\n")
                .collect(Collectors.joining());
    }

    /** Returns the sections of JMH's output for the secondary results that are text and have no score. */
    static String text(String output, JsonNode result) {
        return SECTION.matcher(output)
                .results()
                .filter(section -> !result.path("secondaryMetrics")
                        .path(section.group(1))
                        .path("score")
                        .isNumber())
                .map(section -> "\n" + section.group(1) + ", in the first fork:\n"
                        + section.group(2).strip() + "\n")
                .collect(Collectors.joining());
    }

    private static String metrics(JsonNode result) {
        return result.path("secondaryMetrics")
                .propertyStream()
                .filter(metric ->
                        Double.isFinite(metric.getValue().path("score").asDouble(Double.NaN)))
                .map(metric -> String.format(
                        Locale.ROOT,
                        "  %-32s %10s %s\n",
                        metric.getKey(),
                        Figures.compact(metric.getValue().path("score").asDouble(), 4),
                        JsonTree.text(metric.getValue().path("scoreUnit"))))
                .collect(Collectors.joining());
    }
}
