package dev.rentbench.experiments.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** A process that ends when this JVM does, even if the JVM is killed, and takes its own children with it. */
final class Child {
    /** Its stdin closes when we do, however we end. */
    private static final String SENTINEL = "trap '' HUP INT TERM; read -r line; kill -s KILL -- \"$1\"";

    private static final Optional<Path> SHELL = ProcessCommand.findProgram("/bin/sh", Path.of(""));
    /** A process group can be killed as a whole, and does not hear the terminal's Ctrl-C before we do. */
    private static final Optional<Path> SETSID =
            SHELL.flatMap(shell -> ProcessCommand.findProgram("setsid", Path.of("")));

    private static final long DEATH_MILLIS = 2_000;

    private final Process process;
    private final Optional<Process> sentinel;

    Child(List<String> words, Path directory) throws IOException {
        ProcessBuilder builder = inOwnGroup(words).directory(directory.toFile());
        // Otherwise a script that does not flush would seem to hang.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        process = builder.start();
        try {
            sentinel = SHELL.isEmpty()
                    ? Optional.empty()
                    : Optional.of(inOwnGroup(List.of(
                                    SHELL.get().toString(),
                                    "-c",
                                    SENTINEL,
                                    "sh",
                                    (SETSID.isPresent() ? "-" : "") + process.pid()))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start());
        } catch (IOException e) {
            process.destroyForcibly();
            throw e;
        }
        // At once, since the number of a process that has ended may come to be another's.
        var unused = process.onExit().thenRun(this::dismissSentinel);
    }

    Process process() {
        return process;
    }

    /** Gives it so long to end by itself, and kills what is left. Its streams stay readable. */
    void end(long graceMillis) {
        List<ProcessHandle> descendants = process.descendants().toList();
        IOUtils.closeQuietly(process.getOutputStream());
        await(process, graceMillis);
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        await(process, DEATH_MILLIS);
        dismissSentinel();
        sentinel.ifPresent(watching -> await(watching, DEATH_MILLIS));
    }

    private void dismissSentinel() {
        sentinel.ifPresent(watching -> {
            if (SETSID.isEmpty()) {
                watching.destroyForcibly();
            }
            IOUtils.closeQuietly(watching.getOutputStream());
        });
    }

    private static ProcessBuilder inOwnGroup(List<String> words) {
        return new ProcessBuilder(Stream.concat(SETSID.stream().map(Path::toString), words.stream())
                .toList());
    }

    static boolean await(Process process, long millis) {
        try {
            return process.waitFor(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
