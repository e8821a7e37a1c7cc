package dev.rentbench.bench.profile;

import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import one.convert.FlameGraph;
import one.profiler.AsyncProfiler;
import one.profiler.Counter;

/**
 * A running profiler that samples this JVM's stacks until it is stopped.
 *
 * @param tool the name of the profiler in use
 * @param stop stops the profiler and returns its samples as collapsed stacks: one line for each distinct stack, with
 *     the frames from the root down and then the number of samples
 */
public record StackSampler(String tool, Supplier<String> stop) {
    private static final Duration INTERVAL = Duration.ofMillis(2);

    /**
     * Starts async-profiler. Starts Java Flight Recorder instead if {@code onlyJfr} is set, or if async-profiler cannot
     * run here.
     */
    public static StackSampler start(boolean onlyJfr) {
        if (!onlyJfr) {
            try {
                AsyncProfiler profiler = AsyncProfiler.getInstance();
                // Take samples with the interval timer, because the alternative, Linux perf events, needs special
                // privileges.
                profiler.start("itimer", INTERVAL.toNanos());
                return new StackSampler("async-profiler", () -> {
                    profiler.stop();
                    return profiler.dumpCollapsed(Counter.SAMPLES);
                });
            } catch (LinkageError | RuntimeException unavailable) {
                return start(true);
            }
        }
        Recording recording = new Recording();
        recording.enable("jdk.ExecutionSample").withPeriod(INTERVAL);
        recording.start();
        return new StackSampler("Java Flight Recorder", () -> collapse(recording));
    }

    public static void writeFlameGraph(String stacks, Path file) {
        OutputFile.write(file, out -> {
            FlameGraph graph = new FlameGraph(new one.convert.Arguments("--title", "rentbench"));
            graph.parseCollapsed(new StringReader(stacks));
            ByteArrayOutputStream html = new ByteArrayOutputStream();
            graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
            out.write(html.toString(StandardCharsets.UTF_8));
        });
    }

    private static String collapse(Recording recording) {
        try (recording;
                TemporaryDirectory scratch = new TemporaryDirectory()) {
            Path file = scratch.path().resolve("profile.jfr");
            recording.stop();
            recording.dump(file);
            Map<String, Long> counts = new TreeMap<>();
            try (RecordingFile events = new RecordingFile(file)) {
                while (events.hasMoreEvents()) {
                    RecordedEvent event = events.readEvent();
                    if (event.getStackTrace() != null) {
                        counts.merge(rootFirst(event.getStackTrace().getFrames()), 1L, Long::sum);
                    }
                }
            }
            return counts.entrySet().stream()
                    .map(stack -> stack.getKey() + " " + stack.getValue() + "\n")
                    .collect(Collectors.joining());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String rootFirst(List<RecordedFrame> frames) {
        return IntStream.range(0, frames.size())
                .mapToObj(depth -> frames.get(frames.size() - 1 - depth).getMethod())
                .map(method -> method.getType().getName().replace('.', '/') + "." + method.getName())
                .collect(Collectors.joining(";"));
    }
}
