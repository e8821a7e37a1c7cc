package dev.rentbench.bench.forks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs another program, without a shell, and ends it if this JVM is stopped first. */
public record Subprocess(int status, String output) {
    /** A shell's status for a command that it cannot find. */
    private static final int NOT_FOUND = 127;

    public static Subprocess run(Path directory, List<String> command) throws InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(directory.toAbsolutePath().toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return new Subprocess(NOT_FOUND, "cannot start " + command.get(0));
        }
        Thread hook = new Thread(() -> {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try (InputStream output = process.getInputStream()) {
            process.getOutputStream().close();
            String text = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            int status = process.waitFor();
            Runtime.getRuntime().removeShutdownHook(hook);
            return new Subprocess(status, text.strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A command line for this JVM's own {@code java}. */
    public static List<String> java(String... arguments) {
        return new ArrayList<>(Stream.concat(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        Stream.of(arguments))
                .toList());
    }

    public boolean failed() {
        return status != 0;
    }

    /** The line of the output that best says what went wrong. */
    public String complaint() {
        return output.lines()
                .filter(line -> line.matches("(?i).*(exception|error|fatal).*"))
                .findFirst()
                .orElseGet(
                        () -> output.lines().reduce((earlier, later) -> later).orElse("exit status " + status));
    }
}
