package dev.rentbench.bench.profile;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingStream;

/**
 * Samples stacks with Java Flight Recorder. It reads the samples while the recording runs, because a whole recording of
 * a long sweep would fill the disk, and the JVM discards it on Ctrl-C.
 */
final class FlightRecorderSampler {
    /** Once there are this many distinct stacks, a new one is counted by its innermost frame alone. */
    private static final int MOST_STACKS = 50_000;

    private static final long MOST_BYTES_ON_DISK = 64 << 20;

    /** The recorder delivers samples once a second. The delivery after next is sure to hold those taken until now. */
    private static final int DELIVERIES_TO_AWAIT = 2;

    private static final long MOST_SECONDS_TO_AWAIT = 4;

    private final RecordingStream recording = new RecordingStream();
    private final Map<String, Long> counts = new ConcurrentHashMap<>();
    private final Semaphore deliveries = new Semaphore(0);

    FlightRecorderSampler(Duration interval) {
        // A thread that is in a native method, as StrictMath.log is on Java 17, gives only the second kind of event.
        for (String event : List.of("jdk.ExecutionSample", "jdk.NativeMethodSample")) {
            recording.enable(event).withPeriod(interval);
            recording.onEvent(event, this::count);
        }
        recording.setMaxSize(MOST_BYTES_ON_DISK);
        recording.setOrdered(false);
        recording.onFlush(deliveries::release);
        recording.startAsync();
    }

    /** Ends the recording, and returns its samples as collapsed stacks. */
    String stop() {
        try (recording) {
            deliveries.drainPermits();
            // No delivery comes once the JVM is shutting down, and the samples of the last second are then lost.
            boolean unused = deliveries.tryAcquire(DELIVERIES_TO_AWAIT, MOST_SECONDS_TO_AWAIT, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return counts.entrySet().stream()
                .map(stack -> stack.getKey() + " " + stack.getValue() + "\n")
                .sorted()
                .collect(Collectors.joining());
    }

    private void count(RecordedEvent sample) {
        List<RecordedFrame> frames = sample.getStackTrace() == null
                ? List.of()
                : sample.getStackTrace().getFrames();
        if (!frames.isEmpty()) {
            String stack = rootFirst(frames);
            boolean fits = counts.size() < MOST_STACKS || counts.containsKey(stack);
            counts.merge(fits ? stack : rootFirst(frames.subList(0, 1)), 1L, Long::sum);
        }
    }

    private static String rootFirst(List<RecordedFrame> frames) {
        return IntStream.range(0, frames.size())
                .mapToObj(depth -> frames.get(frames.size() - 1 - depth).getMethod())
                .map(method -> method.getType().getName().replace('.', '/') + "." + method.getName())
                .collect(Collectors.joining(";"));
    }
}
