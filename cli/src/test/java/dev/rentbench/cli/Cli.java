package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tools.jackson.databind.JsonNode;

/** Runs a command in this JVM or in another, and keeps what it printed. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new Console(strings(words), new PrintWriter(out), new PrintWriter(err), false));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli ok(Object... words) {
        Cli result = run(words);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    /** Starts a JVM with these options; both of its streams go to the log. */
    public static Process start(List<String> options, Path log, Object... words) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(strings(words));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public static List<Map<String, String>> table(Path file) throws IOException {
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            return rows.stream().map(CSVRecord::toMap).toList();
        }
    }

    public static Path resource(String name) {
        return Path.of("src", "test", "resources", name);
    }

    public JsonNode json() {
        return JsonTree.parse(out, Path.of("stdout"));
    }

    /** Checks for exit status 2, nothing on stdout, and one line on stderr that has all these parts. */
    public void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err.lines())
                .singleElement()
                .asString()
                .startsWith("error: ")
                .contains(parts)
                .doesNotContain("Exception");
    }

    private static List<String> strings(Object... words) {
        return Arrays.stream(words).map(String::valueOf).toList();
    }
}
