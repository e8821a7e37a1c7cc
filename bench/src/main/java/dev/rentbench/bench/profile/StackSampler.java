package dev.rentbench.bench.profile;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import one.profiler.AsyncProfiler;
import one.profiler.Counter;

/**
 * A running profiler that samples this JVM's stacks until it is stopped. It counts equal stacks as it goes, so its
 * memory does not grow with the length of the run.
 *
 * <p>This class also runs in the JMH forks of older revisions, so it may use only those classes of ours that {@link
 * RevisionProfiler} copies there.
 *
 * @param tool the name of the profiler in use
 * @param stop stops the profiler and returns its samples as collapsed stacks: one line for each distinct stack, with
 *     the frames from the root down and then the number of samples
 */
public record StackSampler(String tool, Supplier<String> stop) {
    static final String FLIGHT_RECORDER = "Java Flight Recorder";

    private static final Duration INTERVAL = Duration.ofMillis(2);

    /**
     * Starts async-profiler. Starts Java Flight Recorder instead if {@code onlyJfr} is set, or if async-profiler cannot
     * run here.
     */
    public static StackSampler start(boolean onlyJfr) {
        if (onlyJfr) {
            return new StackSampler(FLIGHT_RECORDER, new FlightRecorderSampler(INTERVAL)::stop);
        }
        try {
            AsyncProfiler profiler = AsyncProfiler.getInstance();
            // Take samples with the interval timer, because the alternative, Linux perf events, needs special
            // privileges.
            profiler.execute("start,event=itimer,memlimit=128m,interval=" + INTERVAL.toNanos());
            return new StackSampler("async-profiler", () -> {
                profiler.stop();
                return profiler.dumpCollapsed(Counter.SAMPLES);
            });
        } catch (IOException | LinkageError | RuntimeException unavailable) {
            return start(true);
        }
    }
}
