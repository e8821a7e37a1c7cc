package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import dev.rentbench.experiments.results.PlayedMatch;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Estimates the time left in a run. Each match starts with a rough guess of its cost, and the guess is scaled by how
 * long similar matches have really taken. This class is thread-safe.
 */
final class Forecast {
    // These costs, in nanoseconds, make up the rough guess of a match's time. Measured times later scale the guess.
    private static final double PER_MATCH = 10_000;
    private static final double PER_PERIOD = 8;
    private static final double PER_ROOT_OF_HORIZON = 300;
    private static final double PER_LEAPT_MATCH = 2_000_000;
    private static final double PER_SLOW_LEAPT_MATCH = 50_000_000;

    /** A task that has run for less than this time is not used to measure speed, because JIT warm-up dominates it. */
    private static final long WARM_UP_NANOS = 100_000_000;

    private static final long PERIODS_BETWEEN_REPORTS = 16_384;

    /** Earlier timings are multiplied by this factor when a new one is added, so the slow first timings fade away. */
    private static final double DECAY = 0.8;

    /**
     * The vectorised {@code LANES} engine is about a hundred times slower until the JIT compiles it, which takes
     * roughly this many simulated auctions. Its timings are ignored until then.
     */
    private static final double PERIODS_TO_COMPILE_LANES = 3e7;

    /** The nanoseconds that some work really took, and the nanoseconds that were guessed for the same work. */
    private record Pace(double nanos, double guessed) {
        Pace plus(Pace later) {
            return new Pace(DECAY * nanos + later.nanos, DECAY * guessed + later.guessed);
        }

        double factor() {
            return nanos / guessed;
        }
    }

    /** A reading of {@link System#nanoTime}, and the number of periods that a task had played by then. */
    private record Sample(long nanos, long periods) {}

    /**
     * The progress of a running task. Its speed is measured from the {@code older} sample onwards, which covers roughly
     * the latest half of its run and so leaves out the JIT warm-up.
     */
    private static final class Running {
        final long start;
        final AtomicLong periods = new AtomicLong();
        Sample older;
        Sample newer;

        Running(long start) {
            this.start = start;
            older = new Sample(start, 0);
            newer = older;
        }
    }

    private final List<PlannedCell> cells;
    private final int[] notStarted;
    private final IdentityHashMap<Task, Running> running = new IdentityHashMap<>();

    private double periodsInLanes;

    /**
     * The real and guessed times of the work measured so far, each recorded under all the keys from {@link #keys}. The
     * guess for a match that has not been timed can then be corrected from the most similar matches that have.
     */
    private final Map<Object, Pace> paces = new HashMap<>();

    Forecast(Plan plan, Backlog backlog) {
        cells = plan.cells();
        notStarted = IntStream.range(0, cells.size()).map(backlog::missing).toArray();
    }

    /** Guesses the nanoseconds that one of the planned matches takes, from its engine and number of auctions alone. */
    static double guess(PlannedCell planned) {
        return guess(planned, PER_LEAPT_MATCH);
    }

    /**
     * Guesses the nanoseconds that one match takes, with a high figure for the engines that simulate blocks of auctions
     * at once. On those engines, a long match against a large log of prices takes far more time than the ordinary guess
     * allows.
     */
    static double cautiousGuess(PlannedCell planned) {
        return guess(planned, PER_SLOW_LEAPT_MATCH);
    }

    private static double guess(PlannedCell planned, double leaptMatch) {
        double horizon = (double) planned.cell().horizon();
        double stepped = PER_MATCH + PER_PERIOD * horizon;
        return switch (planned.engine()) {
            case LEAP -> Math.min(stepped, leaptMatch);
            case TAU_LEAP -> Math.min(stepped, leaptMatch + PER_ROOT_OF_HORIZON * Math.sqrt(horizon));
            default -> stepped;
        };
    }

    synchronized LongConsumer started(Task task, long now) {
        notStarted[task.cell()] -= task.replications().size();
        Running state = new Running(now);
        running.put(task, state);
        return state.periods::lazySet;
    }

    /**
     * Samples the progress of each running task that has advanced, unless the task already has a sample from the latest
     * third of its run.
     */
    synchronized void sample(long now) {
        for (Running state : running.values()) {
            long periods = state.periods.get();
            if (periods > state.newer.periods() && now - state.newer.nanos() > (now - state.start) / 3) {
                state.older = state.newer;
                state.newer = new Sample(now, periods);
            }
        }
    }

    synchronized void finished(Task.Result result) {
        Task task = result.task();
        // Remote workers do not report that a task has started, so its matches may still be counted as not started.
        if (running.remove(task) == null) {
            notStarted[task.cell()] -= task.replications().size();
        }
        PlannedCell planned = cells.get(task.cell());
        List<PlayedMatch> played = result.played();
        if (planned.engine() == Engine.LANES && periodsInLanes < PERIODS_TO_COMPILE_LANES) {
            periodsInLanes +=
                    (double) planned.cell().horizon() * task.replications().size();
        } else if (!played.isEmpty()) {
            double nanos =
                    played.stream().mapToDouble(match -> (double) match.nanos()).sum();
            addPace(paces, planned, new Pace(nanos, guess(planned) * played.size()));
        }
    }

    synchronized void measured(PlannedCell planned, double nanos) {
        addPace(paces, planned, new Pace(nanos, guess(planned)));
    }

    synchronized double secondsLeft(int parallelism, long now) {
        Map<Object, Pace> known = new HashMap<>(paces);
        running.forEach((task, state) -> {
            PlannedCell planned = cells.get(task.cell());
            boolean compiled = planned.engine() != Engine.LANES
                    || periodsInLanes + (double) state.older.periods() >= PERIODS_TO_COMPILE_LANES;
            if (now - state.start > WARM_UP_NANOS && compiled) {
                addPace(known, planned, paceOf(task, state, now));
            }
        });
        double total = 0;
        double longest = 0;
        for (Map.Entry<Task, Running> entry : running.entrySet()) {
            Task task = entry.getKey();
            double left = expected(known, cells.get(task.cell()))
                    * (task.replications().size() - matchesDone(task, entry.getValue()));
            total += left;
            longest = Math.max(longest, left);
        }
        for (int cell = 0; cell < notStarted.length; cell++) {
            if (notStarted[cell] > 0) {
                double each = expected(known, cells.get(cell));
                total += each * notStarted[cell];
                longest = Math.max(longest, each);
            }
        }
        return Math.max(total / parallelism, longest) / 1e9;
    }

    /** Estimates the total nanoseconds for the matches not yet started in the cell (group of matches) at this index. */
    synchronized double nanosNotStarted(int cell) {
        return expected(paces, cells.get(cell)) * notStarted[cell];
    }

    private Pace paceOf(Task task, Running state, long now) {
        PlannedCell planned = cells.get(task.cell());
        if (planned.leaps()) {
            return new Pace((double) (now - state.start), guess(planned) * matchesDone(task, state));
        }
        // A match reports its progress only at intervals. If it has not reported yet, assume that it is just about to.
        long periods = Math.max(
                state.periods.get() - state.older.periods(),
                Math.min(PERIODS_BETWEEN_REPORTS, planned.cell().horizon()));
        return new Pace(
                (double) (now - state.older.nanos()),
                guess(planned) * (double) periods / (double) planned.cell().horizon());
    }

    /**
     * Returns how many of the task's matches are done, including a fraction for the current match. If the engine
     * simulates blocks of auctions at once, the number played so far says little about the time left, so the current
     * match counts as half done.
     */
    private double matchesDone(Task task, Running state) {
        PlannedCell planned = cells.get(task.cell());
        double matches = (double) Math.max(1, state.periods.get())
                / (double) planned.cell().horizon();
        return planned.leaps()
                ? Math.min(Math.floor(matches), task.replications().size() - 1) + 0.5
                : matches;
    }

    private static void addPace(Map<Object, Pace> paces, PlannedCell planned, Pace pace) {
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

    /**
     * Returns the keys under which the timings of these matches are recorded and looked up, from the most specific to
     * the least. Matches that have not been timed can then use the timings of similar ones.
     */
    private static Stream<Object> keys(PlannedCell planned) {
        return Stream.of(
                List.of(planned.pairing(), planned.engine(), planned.cell().horizon()),
                List.of(planned.pairing(), planned.engine()),
                List.of(planned.cell().learner(), planned.engine()),
                planned.engine());
    }
}
