package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates a sweep's time from short trials. Code that the JIT has not reached is many times slower, so the cells that
 * seem dearest are timed again and again, for longer each time.
 */
public final class DryRun {
    private static final long FIRST_SPAN_NANOS = 40_000_000;

    // The trials go on for this share of the estimate, within these limits.
    private static final double SHARE_OF_ESTIMATE = 0.4;
    private static final double LEAST_NANOS = 3e8;
    private static final double MOST_NANOS = 1e10;

    /** Every pairing is timed once, unless that takes longer than this. The rest are estimated from the others. */
    private static final double FIRST_ROUND_NANOS = 6e9;

    /** What it takes to store a match and to write its row. One thread does it. */
    private static final double STORING_NANOS = 10_000;

    private record Timing(double nanos, long span) {}

    private final Plan plan;
    private final Backlog backlog;
    private final int parallelism;
    private final long start = System.nanoTime();
    private final Map<Integer, Timing> timings = new LinkedHashMap<>();

    private DryRun(Plan plan, Backlog backlog, int threads) {
        this.plan = plan;
        this.backlog = backlog;
        parallelism = Math.min(threads, Runtime.getRuntime().availableProcessors());
    }

    /** Seconds that the backlog will take on so many threads of this machine, as busy as it is now. */
    public static double seconds(Plan plan, Backlog backlog, int threads) {
        return backlog.missing() == 0 ? 0 : new DryRun(plan, backlog, threads).estimate() / 1e9;
    }

    private double estimate() {
        for (int cell : longestOfEachPairing()) {
            if (nanosSpent() < FIRST_ROUND_NANOS) {
                time(cell);
            }
        }
        while (true) {
            Forecast forecast = new Forecast(plan, backlog);
            timings.forEach((cell, timing) -> forecast.measured(plan.cells().get(cell), timing.nanos()));
            double nanos = 1e9 * forecast.secondsLeft(parallelism, 0);
            if (nanosSpent() > Math.max(LEAST_NANOS, Math.min(MOST_NANOS, SHARE_OF_ESTIMATE * nanos))) {
                return nanos + STORING_NANOS * (double) backlog.missing();
            }
            time(missingCells()
                    .max(Comparator.comparingDouble(cell -> forecast.nanosWaiting(cell) / (double) nextSpan(cell)))
                    .orElseThrow());
        }
    }

    private void time(int cell) {
        PlannedCell planned = plan.cells().get(cell);
        long span = nextSpan(cell);
        int together = planned.engine() == Engine.LANES ? Math.min(Backlog.LANES_PER_TASK, backlog.missing(cell)) : 1;
        double nanos = nanos(planned, planned.engine(), together, span);
        if (planned.engine() == Engine.LANES) {
            // Lanes are very slow until they are compiled, and faster than steps from then on.
            nanos = Math.min(nanos, nanos(planned, Engine.STEP, 1, span));
        }
        timings.put(cell, new Timing(nanos, span));
    }

    private double nanos(PlannedCell planned, Engine engine, int together, long span) {
        return MatchTimer.nanos(planned.match(), planned.cell()::describe, engine, together, plan.tolerance(), span)
                .orElse(0);
    }

    private long nextSpan(int cell) {
        Timing timing = timings.get(cell);
        return timing == null ? FIRST_SPAN_NANOS : Math.min(2 * timing.span(), (long) MOST_NANOS / 10);
    }

    /** Every learner comes once before any comes twice. */
    private List<Integer> longestOfEachPairing() {
        List<PlannedCell> cells = plan.cells();
        Map<List<String>, Integer> longest = new LinkedHashMap<>();
        missingCells()
                .forEach(cell -> longest.merge(
                        cells.get(cell).pairing(),
                        cell,
                        BinaryOperator.maxBy(Comparator.comparingLong(
                                each -> cells.get(each).cell().horizon()))));
        Map<String, Integer> turns = new HashMap<>();
        Map<Integer, List<Integer>> rounds = longest.values().stream()
                .collect(Collectors.groupingBy(
                        cell -> turns.merge(cells.get(cell).cell().learner(), 1, Integer::sum),
                        TreeMap::new,
                        Collectors.toList()));
        return rounds.values().stream().flatMap(List::stream).toList();
    }

    private Stream<Integer> missingCells() {
        return IntStream.range(0, plan.cells().size())
                .filter(cell -> backlog.missing(cell) > 0)
                .boxed();
    }

    private double nanosSpent() {
        return (double) (System.nanoTime() - start);
    }
}
