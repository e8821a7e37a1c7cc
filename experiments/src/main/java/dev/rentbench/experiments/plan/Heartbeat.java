package dev.rentbench.experiments.plan;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The sign of life of a match under way. A plug-in that loops cannot be interrupted, but it can be named. */
public final class Heartbeat implements AutoCloseable {
    private static final Set<Heartbeat> OPEN = ConcurrentHashMap.newKeySet();

    private final Thread thread = Thread.currentThread();
    private final Supplier<String> match;
    private final AtomicLong beats = new AtomicLong();

    private Heartbeat(Supplier<String> match) {
        this.match = match;
    }

    /** For a match on the calling thread, with words that name it. */
    public static Heartbeat of(Supplier<String> match) {
        Heartbeat pulse = new Heartbeat(match);
        OPEN.add(pulse);
        return pulse;
    }

    /** Those of every match that this JVM is playing. */
    public static List<Heartbeat> open() {
        return List.copyOf(OPEN);
    }

    public void beat() {
        beats.lazySet(beats.get() + 1);
    }

    public long beats() {
        return beats.get();
    }

    /** The match, and the line that it is on: that of a plug-in, if one is running. */
    public String describe() {
        List<StackTraceElement> stack = List.of(thread.getStackTrace());
        return match.get()
                + stack.stream()
                        .filter(frame -> frame.getModuleName() == null
                                && !frame.getClassName().startsWith("dev.rentbench."))
                        .findFirst()
                        .or(() -> stack.stream()
                                .filter(frame -> frame.getModuleName() == null)
                                .findFirst())
                        .map(frame -> ", in " + frame.getClassName() + "." + frame.getMethodName() + "("
                                + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse("");
    }

    @Override
    public void close() {
        OPEN.remove(this);
    }
}
