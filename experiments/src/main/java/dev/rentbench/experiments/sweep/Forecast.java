package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the time left from the speeds seen so far. Safe for several threads. */
final class Forecast {
    // Guesses in nanoseconds, used only until something has been measured.
    private static final double PER_MATCH = 10_000;
    private static final double PER_PERIOD = 8;
    private static final double PER_ROOT_OF_HORIZON = 300;
    private static final double PER_LEAPT_MATCH = 2_000_000;
    private static final double PER_SLOW_LEAPT_MATCH = 50_000_000;

    /** A task that has run for less than this has told us more about the JIT than about itself. */
    private static final long TELLING_NANOS = 100_000_000;

    private static final long PERIODS_BETWEEN_REPORTS = 16_384;

    /** How much of the earlier timings each new one keeps, so that the first and slowest fade. */
    private static final double KEPT = 0.8;

    /** Vector code is a hundred times slower until it is compiled, which takes about so many periods. */
    private static final double PERIODS_TO_COMPILE_LANES = 3e7;

    /** Time spent, and what it was guessed to take. */
    private record Pace(double nanos, double guessed) {
        Pace plus(Pace later) {
            return new Pace(KEPT * nanos + later.nanos, KEPT * guessed + later.guessed);
        }

        double factor() {
            return nanos / guessed;
        }
    }

    /** A moment in a task, and its periods by then. */
    private record Mark(long nanos, long periods) {}

    /** A task under way. Its pace is taken from about its latest half, by when the JIT has done its work. */
    private static final class Running {
        final long start;
        final AtomicLong periods = new AtomicLong();
        Mark older;
        Mark newer;

        Running(long start) {
            this.start = start;
            older = new Mark(start, 0);
            newer = older;
        }
    }

    private final Plan plan;
    private final int[] waiting;
    private final IdentityHashMap<Task, Running> running = new IdentityHashMap<>();

    private double periodsInLanes;

    /** By pairing and horizon, by pairing, by learner and engine, and by engine. */
    private final Map<Object, Pace> paces = new HashMap<>();

    Forecast(Plan plan, Backlog backlog) {
        this.plan = plan;
        waiting = IntStream.range(0, plan.cells().size()).map(backlog::missing).toArray();
    }

    /** Nanoseconds for one match, before anything is known but its engine and horizon. */
    static double guess(PlannedCell planned) {
        return guess(planned, PER_LEAPT_MATCH);
    }

    /**
     * As {@link #guess}, but allows for a long leaping match on a large log, which takes far more than the usual one.
     */
    static double cautiousGuess(PlannedCell planned) {
        return guess(planned, PER_SLOW_LEAPT_MATCH);
    }

    private static double guess(PlannedCell planned, double leaptMatch) {
        double stepped = PER_MATCH + PER_PERIOD * (double) planned.cell().horizon();
        return switch (planned.engine()) {
            case LEAP -> Math.min(stepped, leaptMatch);
            case TAU_LEAP ->
                Math.min(
                        stepped,
                        leaptMatch
                                + PER_ROOT_OF_HORIZON
                                        * Math.sqrt((double) planned.cell().horizon()));
            default -> stepped;
        };
    }

    synchronized LongConsumer started(Task task, long now) {
        waiting[task.cell()] -= task.replications().size();
        Running state = new Running(now);
        running.put(task, state);
        return state.periods::lazySet;
    }

    /** Notes how far the tasks under way are. */
    synchronized void sample(long now) {
        for (Running state : running.values()) {
            long periods = state.periods.get();
            if (periods > state.newer.periods() && now - state.newer.nanos() > (now - state.start) / 3) {
                state.older = state.newer;
                state.newer = new Mark(now, periods);
            }
        }
    }

    synchronized void finished(Task.Result result) {
        Task task = result.task();
        if (running.remove(task) == null) {
            waiting[task.cell()] -= task.replications().size();
        }
        PlannedCell planned = plan.cells().get(task.cell());
        if (planned.engine() == Engine.LANES && periodsInLanes < PERIODS_TO_COMPILE_LANES) {
            periodsInLanes +=
                    (double) planned.cell().horizon() * task.replications().size();
        } else if (!result.played().isEmpty()) {
            double nanos = result.played().stream()
                    .mapToDouble(played -> (double) played.nanos())
                    .sum();
            note(
                    paces,
                    planned,
                    new Pace(nanos, guess(planned) * result.played().size()));
        }
    }

    synchronized void measured(PlannedCell planned, double nanos) {
        note(paces, planned, new Pace(nanos, guess(planned)));
    }

    synchronized double secondsLeft(int parallelism, long now) {
        Map<Object, Pace> known = new HashMap<>(paces);
        running.forEach((task, state) -> {
            PlannedCell planned = plan.cells().get(task.cell());
            boolean compiled = planned.engine() != Engine.LANES
                    || periodsInLanes + (double) state.older.periods() >= PERIODS_TO_COMPILE_LANES;
            if (now - state.start > TELLING_NANOS && compiled) {
                note(known, planned, paceOf(task, state, now));
            }
        });
        double total = 0;
        double longest = 0;
        for (Map.Entry<Task, Running> entry : running.entrySet()) {
            Task task = entry.getKey();
            double left = expected(known, plan.cells().get(task.cell()))
                    * (task.replications().size() - matchesDone(task, entry.getValue()));
            total += left;
            longest = Math.max(longest, left);
        }
        for (int cell = 0; cell < waiting.length; cell++) {
            if (waiting[cell] > 0) {
                double each = expected(known, plan.cells().get(cell));
                total += each * waiting[cell];
                longest = Math.max(longest, each);
            }
        }
        return Math.max(total / parallelism, longest) / 1e9;
    }

    /** Nanoseconds for all the cell's matches that have not started. */
    synchronized double nanosWaiting(int cell) {
        return expected(paces, plan.cells().get(cell)) * waiting[cell];
    }

    private Pace paceOf(Task task, Running state, long now) {
        PlannedCell planned = plan.cells().get(task.cell());
        if (planned.leaps()) {
            return new Pace((double) (now - state.start), guess(planned) * matchesDone(task, state));
        }
        // Before its first report, a match may be all but there.
        long periods = Math.max(
                state.periods.get() - state.older.periods(),
                Math.min(PERIODS_BETWEEN_REPORTS, planned.cell().horizon()));
        return new Pace(
                (double) (now - state.older.nanos()),
                guess(planned) * (double) periods / (double) planned.cell().horizon());
    }

    /** A leaping match's periods say little of its time, so one under way is taken to be half done. */
    private double matchesDone(Task task, Running state) {
        PlannedCell planned = plan.cells().get(task.cell());
        double matches = (double) Math.max(1, state.periods.get())
                / (double) planned.cell().horizon();
        return planned.leaps()
                ? Math.min(Math.floor(matches), task.replications().size() - 1) + 0.5
                : matches;
    }

    private static void note(Map<Object, Pace> paces, PlannedCell planned, Pace pace) {
        keys(planned).forEach(key -> paces.merge(key, pace, Pace::plus));
    }

    private static double expected(Map<Object, Pace> paces, PlannedCell planned) {
        return guess(planned)
                * keys(planned)
                        .map(paces::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(Pace::factor)
                        .orElse(1.0);
    }

    private static Stream<Object> keys(PlannedCell planned) {
        return Stream.of(
                List.of(planned.pairing(), planned.engine(), planned.cell().horizon()),
                List.of(planned.pairing(), planned.engine()),
                List.of(planned.cell().learner(), planned.engine()),
                planned.engine());
    }
}
