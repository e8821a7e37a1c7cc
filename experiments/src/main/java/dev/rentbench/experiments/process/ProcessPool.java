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

/** The processes of one command. Each serves one match at a time, and then the next. */
final class ProcessPool {
    /** A match that was dropped halfway says nothing, and shows only when it has been collected. */
    private record Lease(WeakReference<Object> match, Thread thread) {}

    /** A thread with so many matches under way has probably dropped some. */
    private static final int LEASES_OF_A_THREAD = 3;

    private final ProcessCommand command;
    private final List<String> words;
    private final ProcessCode code;
    private final Deque<Conversation> idle = new ArrayDeque<>();
    private final Map<Conversation, Lease> busy = new HashMap<>();
    private final Thread hook = new Thread(this::shutDown);
    private boolean hooked;
    private boolean closed;
    private volatile boolean shuttingDown;

    ProcessPool(ProcessCommand command, List<String> words, ProcessCode code) {
        this.command = command;
        this.words = words;
        this.code = code;
    }

    synchronized Conversation lease(Object match) throws Conversation.Broken {
        if (closed) {
            throw new Conversation.Broken("has been shut down");
        }
        idle.removeIf(conversation -> !conversation.isAlive());
        if (idle.isEmpty()) {
            reclaim();
        }
        Conversation conversation = idle.isEmpty() ? start() : idle.pop();
        busy.put(conversation, new Lease(new WeakReference<>(match), Thread.currentThread()));
        return conversation;
    }

    synchronized void release(Conversation conversation) {
        if (busy.remove(conversation) != null) {
            idle.push(conversation);
        }
    }

    synchronized void forget(Conversation conversation) {
        busy.remove(conversation);
    }

    /** A match whose process we ended on Ctrl-C has not failed, so it waits here for the JVM to halt. */
    void waitIfShuttingDown() {
        while (shuttingDown) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    synchronized void close() {
        closed = true;
        busy.keySet().forEach(Conversation::abort);
        idle.forEach(Conversation::end);
        busy.clear();
        idle.clear();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException hookIsRunning) {
            // It has nothing left to do.
        }
    }

    private void shutDown() {
        shuttingDown = true;
        close();
    }

    private void reclaim() {
        if (busy.values().stream()
                        .filter(lease -> lease.thread().equals(Thread.currentThread()))
                        .count()
                >= LEASES_OF_A_THREAD) {
            System.gc();
        }
        List.copyOf(busy.entrySet()).stream()
                .filter(entry -> entry.getValue().match().refersTo(null))
                .forEach(entry -> release(entry.getKey()));
    }

    private Conversation start() throws Conversation.Broken {
        if (code.hasChanged()) {
            throw new Conversation.Broken("was not started, since its code has changed during this run");
        }
        try {
            if (!hooked) {
                Runtime.getRuntime().addShutdownHook(hook);
                hooked = true;
            }
            return new Conversation(new Child(words, command.directory()), command.patience());
        } catch (IOException | IllegalStateException e) {
            throw new Conversation.Broken("could not be started: " + e.getMessage());
        }
    }
}
