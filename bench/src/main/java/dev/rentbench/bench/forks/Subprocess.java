package dev.rentbench.bench.forks;

import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/**
 * The result of running another program to its end.
 *
 * @param status the program's exit status
 * @param output what the program wrote to stdout
 * @param errors what the program wrote to stderr
 */
public record Subprocess(int status, String output, String errors) {
    /**
     * The exit status reported for a program that cannot be started. Shells use the same for a command that is not
     * found.
     */
    private static final int NOT_FOUND = 127;

    /** The exit status of a program that Ctrl-C has ended. */
    private static final int INTERRUPTED = 130;

    /** How long this JVM may take to notice a Ctrl-C that has already ended its child. */
    private static final int SIGNAL_DELAY_MILLIS = 500;

    /**
     * Runs a command without a shell and waits for it. The program and its descendants are stopped if this thread is
     * interrupted, or if this JVM shuts down or is killed first.
     *
     * @throws InterruptedException also if this JVM is shutting down, so that a program that was stopped is never
     *     mistaken for one that failed
     */
    public static Subprocess run(Path directory, List<String> command) throws InterruptedException {
        return run(directory, command, Map.of());
    }

    /** Runs a command as {@link #run(Path, List)} does, with these variables added to its environment. */
    public static Subprocess run(Path directory, List<String> command, Map<String, String> environment)
            throws InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(directory.toAbsolutePath().toFile());
        builder.environment().putAll(environment);
        Process process;
        try {
            process = ChildProcesses.OF_THIS_JVM.start(builder);
        } catch (IOException e) {
            return new Subprocess(NOT_FOUND, "", "cannot start " + command.get(0));
        }
        try {
            process.getOutputStream().close();
            Future<String> output = drain(process.getInputStream());
            Future<String> errors = drain(process.getErrorStream());
            int status = process.waitFor();
            if (status == INTERRUPTED) {
                Thread.sleep(SIGNAL_DELAY_MILLIS);
            }
            ChildProcesses.OF_THIS_JVM.throwIfShuttingDown();
            return new Subprocess(status, output.get(), errors.get());
        } catch (IOException | ExecutionException e) {
            throw new IllegalStateException("cannot read the output of " + command.get(0), e);
        } finally {
            ChildProcesses.OF_THIS_JVM.end(process);
        }
    }

    /** Returns a modifiable command line that starts the same {@code java} executable as this JVM's. */
    public static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return command;
    }

    public boolean failed() {
        return status != 0;
    }

    /**
     * Returns the line of output that most likely explains a failure: the first that mentions an error, or else the
     * last.
     */
    public String errorLine() {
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
}
