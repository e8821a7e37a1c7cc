package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.Load;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Tests whether a benchmark would get a core to itself just now, by running a loop and seeing how much CPU time it
 * gets. That shows other programs, a container's CPU quota and time stolen by a hypervisor alike, on any system. Call
 * it only while none of our own builds or forks is running.
 */
final class LoadProbe {
    /**
     * What one probe found.
     *
     * @param cpuShare the share of one core that the loop got, from 0 to 1
     * @param saturated whether other programs wanted every core. A scheduler that shares the cores among groups of
     *     processes may give the loop a whole core even then, but leaves none for the JIT compiler and the collector
     */
    record Reading(double cpuShare, boolean saturated) {
        boolean isBusy() {
            return saturated || cpuShare < Load.BUSY_SHARE;
        }
    }

    /** The whole machine's counters in Linux's {@code /proc/stat}. Times are in clock ticks. */
    record Counters(long total, long idle, long stolen, long cores, long runnable) {
        static Optional<Counters> parse(List<String> lines) {
            long[] ticks = numbers(lines, "cpu");
            long[] runnable = numbers(lines, "procs_running");
            long cores = lines.stream().filter(line -> line.matches("cpu\\d.*")).count();
            // The times are user, nice, system, idle, I/O wait, interrupts, soft interrupts and steal.
            return ticks.length < 8 || runnable.length < 1
                    ? Optional.empty()
                    : Optional.of(new Counters(
                            Arrays.stream(ticks, 0, 8).sum(), ticks[3] + ticks[4], ticks[7], cores, runnable[0]));
        }

        private static long[] numbers(List<String> lines, String key) {
            return lines.stream()
                    .filter(line -> line.startsWith(key + " "))
                    .flatMap(line -> Arrays.stream(line.split(" +")))
                    .filter(word -> word.matches("\\d{1,18}"))
                    .mapToLong(Long::parseLong)
                    .toArray();
        }
    }

    private static final Duration FIRST_LOOK = Duration.ofMillis(150);
    private static final Duration SECOND_LOOK = Duration.ofMillis(600);
    private static final double MOST_IDLE_WHEN_SATURATED = 0.05;

    private LoadProbe() {}

    static Reading take() {
        // A short spike, or this JVM's own JIT compiler, can spoil the first look. So a longer one must confirm it.
        Reading first = spin(FIRST_LOOK);
        return first.isBusy() ? spin(SECOND_LOOK) : first;
    }

    /** Combines the loop's share of a core with the machine's counters before and after the loop. */
    static Reading reading(double cpuShare, Counters start, Counters end) {
        double total = (double) (end.total() - start.total());
        double idle = (double) (end.idle() - start.idle());
        // The loop's own thread is one of the runnable ones. In a container these counters may all be the host's, so
        // they are compared with the number of cores in the same file.
        boolean saturated =
                idle < MOST_IDLE_WHEN_SATURATED * total && Math.min(start.runnable(), end.runnable()) > end.cores();
        // Some kernels count stolen time as part of a thread's CPU time.
        double notStolen = total > idle ? 1 - (double) (end.stolen() - start.stolen()) / (total - idle) : 1;
        return new Reading(Math.min(cpuShare, notStolen), saturated);
    }

    private static Reading spin(Duration length) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        if (!threads.isCurrentThreadCpuTimeSupported() || !threads.isThreadCpuTimeEnabled()) {
            return new Reading(1, false);
        }
        Optional<Counters> before = counters();
        long cpuAtStart = threads.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        long wall;
        do {
            wall = System.nanoTime() - start;
        } while (wall < length.toNanos());
        double share = Math.min(1, (double) (threads.getCurrentThreadCpuTime() - cpuAtStart) / (double) wall);
        return before.flatMap(first -> counters().map(last -> reading(share, first, last)))
                .orElse(new Reading(share, false));
    }

    private static Optional<Counters> counters() {
        try {
            return Counters.parse(Files.readAllLines(Path.of("/proc/stat")));
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }
}
