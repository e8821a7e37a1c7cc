package dev.rentbench.experiments.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Shows that a running match is making progress. A plug-in that is stuck in a loop cannot be interrupted, but a
 * watchdog can notice that the beats have stopped and tell the user which match is stuck.
 */
public final class Heartbeat implements AutoCloseable {
    private static final Set<Heartbeat> OPEN = ConcurrentHashMap.newKeySet();

    private final Thread thread = Thread.currentThread();
    private final Supplier<String> match;
    private final AtomicLong beats = new AtomicLong();

    private Heartbeat(Supplier<String> match) {
        this.match = match;
    }

    /** Registers a heartbeat for a match that runs on the calling thread. The supplier describes the match to users. */
    public static Heartbeat of(Supplier<String> match) {
        Heartbeat heartbeat = new Heartbeat(match);
        OPEN.add(heartbeat);
        return heartbeat;
    }

    /** Returns the heartbeats of all matches that this JVM is playing now. */
    public static List<Heartbeat> open() {
        return List.copyOf(OPEN);
    }

    public void beat() {
        beats.lazySet(beats.get() + 1);
    }

    public long beats() {
        return beats.get();
    }

    /**
     * Describes the match and the line of source code that its thread is running. The line is the innermost one from a
     * plug-in if the stack has any, and otherwise the innermost one from outside the JDK.
     */
    public String describe() {
        String line = Stream.of(thread.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .min(Comparator.comparing(frame -> frame.getClassName().startsWith("dev.rentbench.")))
                .map(frame -> ", in " + frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName()
                        + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return match.get() + line;
    }

    @Override
    public void close() {
        OPEN.remove(this);
    }
}
