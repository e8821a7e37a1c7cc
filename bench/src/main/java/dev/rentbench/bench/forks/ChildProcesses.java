package dev.rentbench.bench.forks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that the programs which are started through it do not outlive this JVM. A shutdown hook ends them on
 * Ctrl-C or SIGTERM, and an {@link OrphanReaper} ends them on SIGKILL.
 */
public final class ChildProcesses {
    public static final ChildProcesses OF_THIS_JVM = new ChildProcesses();

    private final Set<ProcessHandle> running = new HashSet<>();
    private final @Nullable Process reaper = startReaper();
    private boolean shuttingDown;

    private ChildProcesses() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::shutDown));
        } catch (IllegalStateException alreadyShuttingDown) {
            shuttingDown = true;
        }
    }

    public synchronized Process start(ProcessBuilder command) throws IOException, InterruptedException {
        throwIfShuttingDown();
        Process process = command.start();
        running.add(process.toHandle());
        tellReaper(process.pid());
        return process;
    }

    /** Ends the process and its descendants if it is still running, and forgets it. */
    public void end(Process process) {
        OrphanReaper.end(List.of(process.toHandle()));
        synchronized (this) {
            running.remove(process.toHandle());
            tellReaper(-process.pid());
        }
    }

    public synchronized void throwIfShuttingDown() throws InterruptedException {
        if (shuttingDown) {
            throw new InterruptedException("rentbench is being stopped");
        }
    }

    private synchronized void shutDown() {
        shuttingDown = true;
        OrphanReaper.end(running);
        if (reaper != null) {
            try {
                reaper.destroyForcibly().waitFor(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void tellReaper(long id) {
        if (reaper != null) {
            try {
                reaper.getOutputStream().write((id + "\n").getBytes(StandardCharsets.US_ASCII));
                reaper.getOutputStream().flush();
            } catch (IOException reaperHasEnded) {
                // The shutdown hook still covers every signal but SIGKILL.
            }
        }
    }

    private static @Nullable Process startReaper() {
        List<String> command = Subprocess.java("-Xint", "-Xmx16m", "-XX:+UseSerialGC", "-XX:-UsePerfData");
        command.addAll(List.of("-cp", Jmh.ownClassPath(), OrphanReaper.class.getName()));
        try {
            return new ProcessBuilder(command)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException cannotStart) {
            return null;
        }
    }
}
