package dev.rentbench.experiments.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/**
 * A child process that does not outlive this JVM, even if the JVM is killed. A small shell script runs beside the
 * process and kills it when the JVM ends. Where {@code setsid} is installed, the script kills the process's own
 * children too.
 */
final class ChildProcess {
    /**
     * This script waits for its stdin to close, and then kills the process or process group given as its argument. The
     * JVM holds the other end of that pipe, and the operating system closes the pipe however the JVM ends.
     */
    private static final String KILLER_SCRIPT = "trap '' HUP INT TERM; read -r line; kill -s KILL -- \"$1\"";

    private static final Optional<Path> SHELL = ProcessCommand.findProgram("/bin/sh", Path.of(""));
    /**
     * The {@code setsid} program, if it is installed, starts a command in a new process group. The whole group can be
     * killed at once, and Ctrl-C in the terminal reaches only this JVM and not the group.
     */
    private static final Optional<Path> SETSID =
            SHELL.flatMap(shell -> ProcessCommand.findProgram("setsid", Path.of("")));

    private static final long KILL_WAIT_MILLIS = 2_000;

    private final Process process;
    private final Optional<Process> killer;

    ChildProcess(List<String> words, Path directory) throws IOException {
        ProcessBuilder builder = inOwnGroup(words).directory(directory.toFile());
        // Python buffers its output to a pipe, so a script that does not flush its answers would seem to hang.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        process = builder.start();
        // A negative ID makes kill signal the whole process group.
        String target = (SETSID.isPresent() ? "-" : "") + process.pid();
        try {
            killer = SHELL.isEmpty()
                    ? Optional.empty()
                    : Optional.of(inOwnGroup(List.of(SHELL.get().toString(), "-c", KILLER_SCRIPT, "sh", target))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start());
        } catch (IOException e) {
            process.destroyForcibly();
            throw e;
        }
        // The killer script kills the process by its ID if this JVM ends. The operating system may reuse the ID of a
        // process that has ended, so the script must finish as soon as the process exits, or it could later kill an
        // unrelated process.
        var unused = process.onExit().thenRun(this::finishKiller);
    }

    Process process() {
        return process;
    }

    /**
     * Closes the process's stdin, waits up to {@code graceMillis} for the process to exit, and then kills the process
     * and its descendants. Its stdout and stderr can still be read afterwards.
     */
    void end(long graceMillis) {
        List<ProcessHandle> descendants = process.descendants().toList();
        IOUtils.closeQuietly(process.getOutputStream());
        awaitExit(process, graceMillis);
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        awaitExit(process, KILL_WAIT_MILLIS);
        finishKiller();
        killer.ifPresent(shell -> awaitExit(shell, KILL_WAIT_MILLIS));
    }

    /**
     * Ends the shell script that waits to kill the process if this JVM ends. Call this once the process has exited. If
     * the process had its own process group, the script first kills any children that are left in it. Otherwise the
     * script has nothing to kill and is destroyed.
     */
    private void finishKiller() {
        killer.ifPresent(shell -> {
            if (SETSID.isEmpty()) {
                shell.destroyForcibly();
            }
            IOUtils.closeQuietly(shell.getOutputStream());
        });
    }

    private static ProcessBuilder inOwnGroup(List<String> words) {
        return new ProcessBuilder(Stream.concat(SETSID.stream().map(Path::toString), words.stream())
                .toList());
    }

    static boolean awaitExit(Process process, long millis) {
        try {
            return process.waitFor(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
