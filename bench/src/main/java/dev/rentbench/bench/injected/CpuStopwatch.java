package dev.rentbench.bench.injected;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures how this JVM has spent its time since the stopwatch was created. Every time is in nanoseconds. */
public final class CpuStopwatch {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final List<GarbageCollectorMXBean> COLLECTORS = ManagementFactory.getGarbageCollectorMXBeans();

    /** This is null in a JVM that only interprets. */
    private static final @Nullable CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();

    private static final long NANOS_PER_MILLI = 1_000_000;

    private final Map<Long, Long> threadsAtStart = threadTimes();
    private final long collectingAtStart = totalCollecting();
    private final long compilingAtStart = totalCompiling();
    private final long callerAtStart = callerTime();
    private final long start = System.nanoTime();

    long wall() {
        return System.nanoTime() - start;
    }

    /**
     * Returns the CPU time of the threads that run the benchmark. These are taken to be all Java threads but the
     * calling one, which is JMH's main thread. The result is 0 if the JVM cannot measure it.
     */
    long benchmarkThreads() {
        long sum = 0;
        for (Map.Entry<Long, Long> thread : threadTimes().entrySet()) {
            sum += Math.max(0, thread.getValue() - threadsAtStart.getOrDefault(thread.getKey(), 0L));
        }
        return sum;
    }

    /** Returns the CPU time of the calling thread, in which JMH starts and stops an iteration. */
    long caller() {
        return callerTime() - callerAtStart;
    }

    long collecting() {
        return totalCollecting() - collectingAtStart;
    }

    /** Returns the duration of the JIT compilations that have finished. */
    long compiling() {
        return totalCompiling() - compilingAtStart;
    }

    @SuppressWarnings("deprecation") // Java 17 has no Thread.threadId().
    private static Map<Long, Long> threadTimes() {
        Map<Long, Long> times = new HashMap<>();
        if (THREADS.isThreadCpuTimeSupported()) {
            for (long id : THREADS.getAllThreadIds()) {
                times.put(id, THREADS.getThreadCpuTime(id));
            }
        }
        times.remove(Thread.currentThread().getId());
        return times;
    }

    private static long callerTime() {
        return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : 0;
    }

    private static long totalCollecting() {
        long millis = 0;
        for (GarbageCollectorMXBean collector : COLLECTORS) {
            millis += collector.getCollectionTime();
        }
        return millis * NANOS_PER_MILLI;
    }

    private static long totalCompiling() {
        return JIT != null && JIT.isCompilationTimeMonitoringSupported()
                ? JIT.getTotalCompilationTime() * NANOS_PER_MILLI
                : 0;
    }
}
