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
 * Estimates how long an experiment will take by playing short trials. Code runs many times slower until the JIT has
 * compiled it, so the matches that seem to cost most are timed repeatedly, with a longer trial each time.
 */
public final class DryRun {
    private static final long FIRST_TRIAL_NANOS = 40_000_000;

    // The trials together may take this share of the estimated time, but no less than the minimum and no more than the
    // maximum.
    private static final double SHARE_OF_ESTIMATE = 0.4;
    private static final double MIN_TOTAL_NANOS = 3e8;
    private static final double MAX_TOTAL_NANOS = 1e10;

    /**
     * The first round times each pairing of learner and principal once, and stops early after this long. The pairings
     * that it does not reach are estimated from the others.
     */
    private static final double FIRST_ROUND_NANOS = 6e9;

    /**
     * The time to store one match and write its CSV row. A single thread does this work, so more threads do not help.
     */
    private static final double STORING_NANOS = 10_000;

    private record Timing(double nanosPerMatch, long trialNanos) {}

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

    /**
     * Estimates the seconds needed to play the unfinished matches on this many threads, at the machine's current load.
     */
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
            timings.forEach((cell, timing) -> forecast.measured(plan.cells().get(cell), timing.nanosPerMatch()));
            double nanos = 1e9 * forecast.secondsLeft(parallelism, 0);
            if (nanosSpent() > Math.max(MIN_TOTAL_NANOS, Math.min(MAX_TOTAL_NANOS, SHARE_OF_ESTIMATE * nanos))) {
                return nanos + STORING_NANOS * (double) backlog.missing();
            }
            time(missingCells()
                    .max(Comparator.comparingDouble(
                            cell -> forecast.nanosNotStarted(cell) / (double) nextTrialNanos(cell)))
                    .orElseThrow());
        }
    }

    private void time(int cell) {
        PlannedCell planned = plan.cells().get(cell);
        long trialNanos = nextTrialNanos(cell);
        int together = planned.engine() == Engine.LANES ? Math.min(Backlog.LANES_PER_TASK, backlog.missing(cell)) : 1;
        double nanos = nanos(planned, planned.engine(), together, trialNanos);
        if (planned.engine() == Engine.LANES) {
            // A short trial of the vectorised LANES engine may end before the JIT has compiled it. Once compiled, it is
            // faster than the plain STEP engine, so that engine's time is an upper limit.
            nanos = Math.min(nanos, nanos(planned, Engine.STEP, 1, trialNanos));
        }
        timings.put(cell, new Timing(nanos, trialNanos));
    }

    private double nanos(PlannedCell planned, Engine engine, int together, long trialNanos) {
        return MatchTimer.nanos(
                        planned.match(), planned.cell()::describe, engine, together, plan.tolerance(), trialNanos)
                .orElse(0);
    }

    private long nextTrialNanos(int cell) {
        Timing timing = timings.get(cell);
        return timing == null ? FIRST_TRIAL_NANOS : Math.min(2 * timing.trialNanos(), (long) MAX_TOTAL_NANOS / 10);
    }

    /**
     * Returns, for each pair of learner and seller, the index of its unfinished cell (group of repeated matches) with
     * the longest matches. The order takes the learners in turn, so that as many learners as possible are timed if the
     * caller runs out of time.
     */
    private List<Integer> longestOfEachPairing() {
        List<PlannedCell> cells = plan.cells();
        Map<List<String>, Integer> longest = new LinkedHashMap<>();
        Comparator<Integer> byHorizon =
                Comparator.comparingLong(cell -> cells.get(cell).cell().horizon());
        missingCells().forEach(cell -> longest.merge(cells.get(cell).pairing(), cell, BinaryOperator.maxBy(byHorizon)));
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
