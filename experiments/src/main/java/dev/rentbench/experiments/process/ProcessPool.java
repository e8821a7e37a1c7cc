package dev.rentbench.experiments.process;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The running processes of one command. A process plays one match at a time, and is then reused for another. */
final class ProcessPool {
    /**
     * Records which match is using a process. A match that is abandoned halfway never returns its process, so the pool
     * holds the match weakly and takes the process back once the match has been garbage-collected.
     */
    private record Lease(WeakReference<Object> match, Thread thread) {}

    /**
     * A thread that holds this many processes has probably abandoned some matches, so the pool runs the garbage
     * collector to find them before it starts another process.
     */
    private static final int LEASES_BEFORE_GC = 3;

    private final ProcessCommand command;
    private final List<String> words;
    private final ProcessCode code;
    private final Deque<Connection> idle = new ArrayDeque<>();
    private final Map<Connection, Lease> busy = new HashMap<>();
    private final Thread shutdownHook = new Thread(this::shutDown);
    private boolean hookInstalled;
    private boolean closed;
    private volatile boolean shuttingDown;

    ProcessPool(ProcessCommand command, List<String> words, ProcessCode code) {
        this.command = command;
        this.words = words;
        this.code = code;
    }

    synchronized Connection lease(Object match) throws Connection.Failure {
        if (closed) {
            throw new Connection.Failure("has been shut down");
        }
        idle.removeIf(connection -> !connection.isAlive());
        if (idle.isEmpty()) {
            reclaimAbandoned();
        }
        Connection connection = idle.isEmpty() ? start() : idle.pop();
        busy.put(connection, new Lease(new WeakReference<>(match), Thread.currentThread()));
        return connection;
    }

    synchronized void release(Connection connection) {
        if (busy.remove(connection) != null) {
            idle.push(connection);
        }
    }

    synchronized void forget(Connection connection) {
        busy.remove(connection);
    }

    /**
     * Blocks for ever if the JVM is shutting down. On Ctrl-C the pool kills its processes, and the matches that were
     * using them must not be recorded as failures.
     */
    void waitIfShuttingDown() {
        while (shuttingDown) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    synchronized void close() {
        closed = true;
        busy.keySet().forEach(Connection::abort);
        idle.forEach(Connection::end);
        busy.clear();
        idle.clear();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException hookIsRunning) {
            // A hook cannot be removed during shutdown. That is harmless, because the pool is already closed.
        }
    }

    private void shutDown() {
        shuttingDown = true;
        close();
    }

    private void reclaimAbandoned() {
        Stream<Thread> holders = busy.values().stream().map(Lease::thread);
        if (holders.filter(Thread.currentThread()::equals).count() >= LEASES_BEFORE_GC) {
            System.gc();
        }
        List.copyOf(busy.entrySet()).stream()
                .filter(entry -> entry.getValue().match().refersTo(null))
                .forEach(entry -> release(entry.getKey()));
    }

    private Connection start() throws Connection.Failure {
        if (code.hasChanged()) {
            throw new Connection.Failure("was not started, since its code has changed during this run");
        }
        try {
            if (!hookInstalled) {
                Runtime.getRuntime().addShutdownHook(shutdownHook);
                hookInstalled = true;
            }
            return new Connection(new ChildProcess(words, command.directory()), command.timeout());
        } catch (IOException | IllegalStateException e) {
            throw new Connection.Failure("could not be started: " + e.getMessage());
        }
    }
}
