package dev.rentbench.bench.forks;

import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * Runs another program, without a shell, and ends it if this thread is interrupted or this JVM stopped first.
 *
 * @param output its stdout
 * @param errors its stderr
 */
public record Subprocess(int status, String output, String errors) {
    /** A shell's status for a command that it cannot find. */
    private static final int NOT_FOUND = 127;

    public static Subprocess run(Path directory, List<String> command) throws InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(directory.toAbsolutePath().toFile())
                    .start();
        } catch (IOException e) {
            return new Subprocess(NOT_FOUND, "", "cannot start " + command.get(0));
        }
        Runnable end = () -> {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        };
        Thread hook = new Thread(end);
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            process.getOutputStream().close();
            Future<String> output = drain(process.getInputStream());
            Future<String> errors = drain(process.getErrorStream());
            return new Subprocess(process.waitFor(), output.get(), errors.get());
        } catch (IOException | ExecutionException e) {
            throw new IllegalStateException("lost touch with " + command.get(0), e);
        } finally {
            end.run();
            forget(hook);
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

    /** The line of either stream that best says what went wrong. */
    public String complaint() {
        List<String> lines = Stream.of(output, errors).flatMap(String::lines).toList();
        return lines.stream()
                .filter(line -> line.matches("(?i).*(exception|error|fatal).*"))
                .findFirst()
                .orElse(lines.isEmpty() ? "exit status " + status : lines.get(lines.size() - 1));
    }

    private static Future<String> drain(InputStream stream) {
        FutureTask<String> text =
                new FutureTask<>(() -> new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip());
        ThreadWorkers.daemon(text).start();
        return text;
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has run, or soon will.
        }
    }
}
