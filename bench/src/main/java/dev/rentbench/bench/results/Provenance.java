package dev.rentbench.bench.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TextFile;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.experiments.text.JsonTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * The commit and machine of a benchmark run, which JMH does not record. For results in {@code NAME.json}, this is
 * stored as {@code NAME.meta.json}.
 *
 * @param committed when the commit was made; a history is sorted by this time where {@code ancestors} is unknown
 * @param ancestors the number of commits that lead to this one, itself included, or 0 if unknown; it gives the order of
 *     commits even if their dates are wrong
 * @param measured when the benchmarks were run
 * @param pairing a random identifier that two result files share if their forks were run in pairs; otherwise empty
 * @param looks how many times the results could have been tested during the run, to decide whether to run more forks
 * @param turns whether the two forks of each pair also alternated iteration by iteration
 * @param load how busy the machine was; empty if that was not recorded
 */
public record Provenance(
        String commit,
        Instant committed,
        int ancestors,
        Instant measured,
        String jvm,
        String cpu,
        int cores,
        String os,
        String pairing,
        int looks,
        boolean turns,
        @JsonInclude(JsonInclude.Include.NON_ABSENT) Optional<Load> load) {
    public static final String RESULTS_NAME = "bench.json";
    public static final String SUFFIX = ".meta.json";

    private static final int FORMAT_VERSION = 1;

    private record Stored(int format, @JsonUnwrapped Provenance provenance) {}

    /** Describes a run in which the machine's load has not been checked. */
    public Provenance(
            String commit,
            Instant committed,
            int ancestors,
            Instant measured,
            String jvm,
            String cpu,
            int cores,
            String os,
            String pairing,
            int looks,
            boolean turns) {
        this(commit, committed, ancestors, measured, jvm, cpu, cores, os, pairing, looks, turns, Optional.empty());
    }

    static Optional<Provenance> beside(Path results) {
        Path file = fileBeside(results);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        JsonNode root = JsonTree.parse(TextFile.read(file, 1), file);
        int format = root.path("format").asInt(0);
        if (format != FORMAT_VERSION) {
            throw new BadInputException(file
                    + (format > FORMAT_VERSION
                            ? ": written by a newer rentbench, in format " + format
                            : ": not written by rentbench"));
        }
        Function<String, String> text = key -> JsonTree.text(root.path(key));
        try {
            return Optional.of(new Provenance(
                    text.apply("commit"),
                    Instant.parse(text.apply("committed")),
                    root.path("ancestors").asInt(0),
                    Instant.parse(text.apply("measured")),
                    text.apply("jvm"),
                    text.apply("cpu"),
                    root.path("cores").asInt(0),
                    text.apply("os"),
                    text.apply("pairing"),
                    Math.max(1, root.path("looks").asInt(1)),
                    root.path("turns").asBoolean(false),
                    Load.read(root.path("load"))));
        } catch (DateTimeParseException e) {
            throw new BadInputException(
                    file + ": " + Spelling.quote(e.getParsedString()) + " is not a time such as 2026-01-31T12:00:00Z");
        }
    }

    public void writeBeside(Path results) {
        OutputFile.write(fileBeside(results), out -> out.write(Json.write(new Stored(FORMAT_VERSION, this)) + "\n"));
    }

    /**
     * Returns a copy that marks its results as one of two files whose JMH forks ran in pairs, alternating their
     * iterations.
     *
     * @param pairing an identifier that the two files share
     * @param looks how many times the results could have been tested during the run, to decide whether to run more
     *     forks
     */
    public Provenance interleaved(String pairing, int looks) {
        return new Provenance(commit, committed, ancestors, measured, jvm, cpu, cores, os, pairing, looks, true, load);
    }

    /** Returns a copy that records how busy the machine was. */
    public Provenance under(Load found) {
        return new Provenance(
                commit, committed, ancestors, measured, jvm, cpu, cores, os, pairing, looks, turns, Optional.of(found));
    }

    Provenance unpaired() {
        return new Provenance(commit, committed, ancestors, measured, jvm, cpu, cores, os, "", 1, false, load);
    }

    /** Returns a copy for results from another machine, of which only the name that the user gave is known. */
    public Provenance on(String machine) {
        return new Provenance(commit, committed, ancestors, measured, "", machine, 0, "", pairing, looks, turns, load);
    }

    /** Describes the machine in one line. Results are comparable only if their descriptions are equal. */
    public String machine() {
        return cores == 0 && os.isEmpty() ? cpu : cpu + ", " + Figures.count(cores, "core", "cores") + ", " + os;
    }

    /** Returns a copy with the commit, commit date and count of ancestors taken from {@code other}. */
    public Provenance ofCommit(Provenance other) {
        return new Provenance(
                other.commit,
                other.committed,
                other.ancestors,
                measured,
                jvm,
                cpu,
                cores,
                os,
                pairing,
                looks,
                turns,
                load);
    }

    public String shortCommit() {
        return shorten(commit);
    }

    /** Cuts a full git hash to ten digits. Any suffix, and any name that is not a hash, is kept. */
    public static String shorten(String commit) {
        return commit.replaceFirst("^([0-9a-f]{10})[0-9a-f]{30,}", "$1");
    }

    private static Path fileBeside(Path results) {
        return results.resolveSibling(
                String.valueOf(results.getFileName()).replaceFirst("(\\.json)?(\\.gz)?$", SUFFIX));
    }
}
