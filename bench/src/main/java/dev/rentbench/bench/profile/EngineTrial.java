package dev.rentbench.bench.profile;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Heartbeat;
import dev.rentbench.experiments.plan.PlannedCell;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures the CPU time per period of some matches on an engine, by playing them for a short while. The first
 * measurements include the JIT's warm-up, so the lowest one counts.
 */
final class EngineTrial {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** An engine that plays every period is measured over stretches of at least this much CPU time. */
    private static final long STRETCH_NANOS = 20_000_000;

    /** Thrown from the progress callback, which is the only way to stop an engine in the middle of a match. */
    private static final class Over extends RuntimeException {}

    private final Engine engine;
    private final double tolerance;
    private final int together;

    private double lowest = Double.POSITIVE_INFINITY;
    private double periods;
    private double periodsAtMark;
    private long nanosAtMark;

    /** Prepares one trial, in which the engine is given {@code together} replications at a time. */
    EngineTrial(Engine engine, double tolerance, int together) {
        this.engine = engine;
        this.tolerance = tolerance;
        this.together = together;
    }

    static long cpuNanos() {
        return THREADS.getCurrentThreadCpuTime();
    }

    /**
     * Plays the cells in turn, again and again, and returns the lowest CPU time per period. That is infinite if there
     * was no time for a measurement, or if a match throws.
     *
     * @param lowEnough the trial ends as soon as the time per period is this low
     */
    double nanosPerPeriod(List<PlannedCell> cells, double budgetNanos, double lowEnough) {
        // A leaping engine spends its time unevenly over a match, so only whole matches of every cell say what it
        // costs.
        boolean leaps = engine == Engine.LEAP || engine == Engine.TAU_LEAP;
        long start = cpuNanos();
        nanosAtMark = start;
        try (Heartbeat heartbeat = Heartbeat.of(() ->
                "a trial of the " + engine + " engine on " + cells.get(0).cell().describe())) {
            for (int round = 0; lowest > lowEnough && (double) (cpuNanos() - start) < budgetNanos; round++) {
                for (PlannedCell planned : cells) {
                    double before = periods;
                    engine.play(
                            planned.match(),
                            seeds(round),
                            played -> {
                                heartbeat.beat();
                                periods = before + (double) played;
                                long now = cpuNanos();
                                if (!leaps && now - nanosAtMark >= STRETCH_NANOS) {
                                    measure();
                                }
                                if (lowest <= lowEnough || (double) (now - start) >= budgetNanos) {
                                    throw new Over();
                                }
                            },
                            tolerance);
                    heartbeat.beat();
                    periods = before + (double) planned.cell().horizon() * together;
                }
                if (leaps || cpuNanos() - nanosAtMark >= STRETCH_NANOS) {
                    measure();
                }
            }
            return lowest;
        } catch (Over over) {
            return lowest;
        } catch (Throwable plugInFault) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private List<Seed> seeds(int round) {
        return IntStream.range(0, together)
                .mapToObj(lane -> Seed.of("trial " + round + " " + lane))
                .toList();
    }

    private void measure() {
        long now = cpuNanos();
        // Where the CPU clock ticks coarsely, a short round can seem to take no time. It then joins the next round.
        if (now > nanosAtMark && periods > periodsAtMark) {
            lowest = Math.min(lowest, (double) (now - nanosAtMark) / (periods - periodsAtMark));
            nanosAtMark = now;
            periodsAtMark = periods;
        }
    }
}
