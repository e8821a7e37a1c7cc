package dev.rentbench.bench.forks;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A small program that ends the child processes of a JVM that was killed. SIGKILL runs no shutdown hooks, so the JVM
 * cannot end them itself, and a build or a benchmark would go on using the machine.
 *
 * <p>The JVM writes a line to this program's input for each child: its process id when it starts, and the negative of
 * that id when it ends. The operating system closes the input when the JVM dies, however that happens.
 */
final class OrphanReaper {
    /** How long processes get to end in good order before they are killed. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private OrphanReaper() {}

    public static void main(String[] arguments) {
        Map<Long, ProcessHandle> running = new HashMap<>();
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII))
                .lines()
                .map(Long::parseLong)
                .forEach(id -> {
                    if (id < 0) {
                        running.remove(-id);
                    } else {
                        ProcessHandle.of(id).ifPresent(process -> running.put(id, process));
                    }
                });
        end(running.values());
    }

    /** Asks these processes and all their descendants to end, and kills any that have not ended after a short wait. */
    static void end(Collection<ProcessHandle> processes) {
        List<ProcessHandle> asked = new ArrayList<>();
        processes.forEach(process -> askToEnd(process, asked));
        long start = System.nanoTime();
        while (asked.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - start < GRACE_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        asked.forEach(ProcessHandle::destroyForcibly);
    }

    /** Ends a parent before its children, so that a script cannot go on to its next command. */
    private static void askToEnd(ProcessHandle process, List<ProcessHandle> asked) {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.children().toList();
            process.destroy();
            asked.add(process);
            children.forEach(child -> askToEnd(child, asked));
        }
    }
}
