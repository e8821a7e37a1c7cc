package dev.rentbench.bench.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds and writes JMH result files for tests. */
public final class ResultFiles {
    /** Five forks that score about 100, with little noise. */
    public static final String STEADY = "[[100], [101], [99], [100.5], [99.5]]";

    public static final String CSV = """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit","Param: size"
            "a.B.run","avgt",1,5,1234.5,1.5,"us/op",10
            "a.B.run:·gc.alloc.rate.norm","avgt",1,5,24.0,NaN,"B/op",10
            """;

    private ResultFiles() {}

    /** Returns a stored file or directory of results. Each was once misread, or led to a wrong verdict. */
    public static Path stored(String name) {
        return Path.of("src", "test", "resources", "jmh", name);
    }

    /** Returns one element of JMH's JSON. {@code more} holds any further keys, each followed by a comma. */
    public static String entry(String mode, String unit, double score, String rawData, String more) {
        return """
                {"benchmark": "a.B.run", "mode": "%s", "threads": 1, %s
                 "primaryMetric": {"score": %s, "scoreUnit": "%s", "rawData": %s}}
                """.formatted(mode, more, score, unit, rawData);
    }

    /** Writes the entries to a new JSON file in the directory. */
    public static Path file(Path directory, String... entries) throws IOException {
        return Files.writeString(
                Files.createTempFile(directory, "jmh", ".json"), "[" + String.join(",", entries) + "]");
    }

    /** Writes {@code name.json} with one fork of one benchmark. An empty {@code jvm} means that none is recorded. */
    public static Path oneFork(Path directory, String name, double score, String jvm) throws IOException {
        Path file = directory.resolve(name + ".json");
        Files.createDirectories(file.getParent());
        String entry = entry("avgt", "ns/op", score, "[[" + score + "]]", "\"vmVersion\": \"" + jvm + "\",");
        return Files.writeString(file, "[" + entry + "]");
    }
}
