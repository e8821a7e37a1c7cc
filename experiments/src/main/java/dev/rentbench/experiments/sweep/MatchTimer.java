package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Estimates a match's time by playing it, or its start, for a fraction of a second. */
public final class MatchTimer {
    // How long one match is timed for, and one whose engine is slow to warm up.
    private static final long SHORT_NANOS = 300_000_000;
    private static final long LONG_NANOS = 2_000_000_000L;

    /** How long the timings of one sweep may take together; pairings beyond that are estimated from the others. */
    private static final long BUDGET_NANOS = 10_000_000_000L;

    private static final class TimeUp extends RuntimeException {}

    private MatchTimer() {}

    /** Seconds that the backlog will take on so many workers. */
    public static double seconds(Plan plan, Backlog backlog, int parallelism) {
        Map<List<String>, Integer> longestByPairing = new LinkedHashMap<>();
        List<PlannedCell> cells = plan.cells();
        IntStream.range(0, cells.size())
                .filter(cell -> backlog.missing(cell) > 0)
                .forEach(cell -> longestByPairing.merge(
                        cells.get(cell).pairing(),
                        cell,
                        (a, b) -> cells.get(b).cell().horizon()
                                        > cells.get(a).cell().horizon()
                                ? b
                                : a));
        // Every learner is timed once before any is timed twice.
        Map<String, Integer> turns = new HashMap<>();
        Map<Integer, List<Integer>> rounds = longestByPairing.values().stream()
                .collect(Collectors.groupingBy(
                        cell -> turns.merge(cells.get(cell).cell().learner(), 1, Integer::sum),
                        TreeMap::new,
                        Collectors.toList()));
        Forecast forecast = new Forecast(plan, backlog);
        long start = System.nanoTime();
        for (int cell : rounds.values().stream().flatMap(List::stream).toList()) {
            if (System.nanoTime() - start < BUDGET_NANOS) {
                PlannedCell planned = cells.get(cell);
                nanos(
                                planned.match(),
                                planned.engine(),
                                Math.min(Backlog.LANES_PER_TASK, backlog.missing(cell)),
                                plan.tolerance())
                        .ifPresent(nanos -> forecast.measured(planned, nanos));
            }
        }
        return forecast.secondsLeft(parallelism, 0);
    }

    /** Nanoseconds for one such match once the JIT has warmed up; empty if it throws. */
    public static OptionalDouble nanos(Match match, Engine engine, int lanes, double tolerance) {
        boolean leaps = engine == Engine.LEAP || engine == Engine.TAU_LEAP;
        // Vector code is very slow until it has been compiled.
        long limit = leaps || engine == Engine.LANES ? LONG_NANOS : SHORT_NANOS;
        int together = engine == Engine.LANES ? lanes : 1;
        long start = System.nanoTime();
        // The time and periods at half the limit, and at the latest report.
        long[] clock = new long[4];
        try {
            for (int trial = 0; ; trial++) {
                long trialStart = System.nanoTime();
                engine.play(
                        match,
                        Collections.nCopies(together, Seed.of("timing " + trial)),
                        periods -> {
                            long elapsed = System.nanoTime() - trialStart;
                            int slot = elapsed < limit / 2 ? 0 : 2;
                            clock[slot] = elapsed;
                            clock[slot + 1] = periods;
                            if (elapsed > limit) {
                                throw new TimeUp();
                            }
                        },
                        tolerance);
                if (System.nanoTime() - start > (leaps ? SHORT_NANOS / 10 : limit / 2)) {
                    return OptionalDouble.of((double) (System.nanoTime() - trialStart) / together);
                }
            }
        } catch (TimeUp timeUp) {
            double perPeriod = (double) (clock[2] - clock[0]) / (double) Math.max(1, clock[3] - clock[1]);
            return OptionalDouble.of(
                    leaps
                            ? 2.0 * (double) clock[2]
                            : perPeriod * (double) match.game().horizon());
        } catch (Throwable plugInFault) {
            return OptionalDouble.empty();
        }
    }
}
