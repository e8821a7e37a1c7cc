package dev.rentbench.bench.profile;

import com.sun.management.ThreadMXBean;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.sweep.Task;
import dev.rentbench.experiments.sweep.Workers;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * Adds up the time, leapt periods and allocated bytes of each pairing of a learner and a principal, at each horizon of
 * a sweep. It keeps only totals, so its memory does not grow with the number of matches. Its listener methods must be
 * called on the thread that plays the task, because CPU time and allocation are counted per thread.
 */
public final class PairingCosts implements Workers.Listener {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** One learner against one principal (seller) on one simulation engine. */
    public record Pairing(String learner, String principal, String engine) {
        static Pairing of(Cell cell) {
            return new Pairing(cell.learner(), cell.principal(), cell.engine());
        }
    }

    /**
     * The cost of one pairing at one horizon.
     *
     * @param finished false for the matches that were still being played when the sweep was stopped
     */
    public record Row(Pairing pairing, long horizon, boolean finished, Cost cost) {}

    private record Key(Pairing pairing, long horizon) {}

    /** The counters of a thread at one moment. */
    private record Reading(long wallNanos, long cpuNanos, long bytes) {
        @SuppressWarnings("deprecation") // Thread.threadId, which replaces getId, needs Java 19.
        static Reading of(Thread thread) {
            long id = thread.getId();
            return new Reading(System.nanoTime(), THREADS.getThreadCpuTime(id), THREADS.getThreadAllocatedBytes(id));
        }

        Reading since(Reading start) {
            return new Reading(wallNanos - start.wallNanos, cpuNanos - start.cpuNanos, bytes - start.bytes);
        }
    }

    private record Running(Cell cell, Reading start, AtomicLong periods) {}

    private final Plan plan;
    private final Workers.Listener next;
    private final Map<Key, Cost> costs = new HashMap<>();
    private final Map<Thread, Running> running = new HashMap<>();

    /** The first failure of each cell, by the cell's index. */
    private final SortedMap<Integer, String> failures = new TreeMap<>();

    /** Creates a listener that also forwards every event to {@code next}. */
    public PairingCosts(Plan plan, Workers.Listener next) {
        this.plan = plan;
        this.next = next;
    }

    @Override
    public LongConsumer started(Task task) {
        LongConsumer progress = next.started(task);
        AtomicLong periods = new AtomicLong();
        Cell cell = plan.cells().get(task.cell()).cell();
        synchronized (this) {
            running.put(Thread.currentThread(), new Running(cell, Reading.of(Thread.currentThread()), periods));
        }
        return progress.andThen(periods::lazySet);
    }

    @Override
    public void finished(Task.Result result) {
        add(result, Reading.of(Thread.currentThread()));
        next.finished(result);
    }

    public synchronized List<String> failures() {
        return failures.values().stream().sorted().toList();
    }

    /**
     * Returns the costs so far, with the most CPU time first. Matches that are still being played have rows of their
     * own, since a sweep that is stopped may have spent most of its time on them.
     */
    public synchronized List<Row> rows() {
        Map<Key, Cost> unfinished = new HashMap<>();
        running.forEach((thread, task) -> {
            Reading used = Reading.of(thread).since(task.start());
            Cost cost = new Cost(
                    0,
                    (double) used.wallNanos(),
                    (double) used.cpuNanos(),
                    (double) task.periods().get(),
                    Double.NaN,
                    (double) used.bytes());
            unfinished.merge(keyOf(task.cell()), cost, Cost::plus);
        });
        List<Row> rows = new ArrayList<>();
        costs.forEach((key, cost) -> rows.add(new Row(key.pairing(), key.horizon(), true, cost)));
        unfinished.forEach((key, cost) -> rows.add(new Row(key.pairing(), key.horizon(), false, cost)));
        rows.sort(Comparator.comparingDouble(row -> -row.cost().cpuNanos()));
        return rows;
    }

    private synchronized void add(Task.Result result, Reading end) {
        Running task = Objects.requireNonNull(running.remove(Thread.currentThread()));
        Reading used = end.since(task.start());
        int matches = result.task().replications().size();
        for (PlayedMatch played : result.played()) {
            Cost cost = new Cost(
                    1,
                    (double) played.nanos(),
                    (double) used.cpuNanos() / matches,
                    (double) task.cell().horizon(),
                    (double) played.result().leapt(),
                    (double) used.bytes() / matches);
            costs.merge(keyOf(task.cell()), cost, Cost::plus);
        }
        result.failures().values().stream()
                .findFirst()
                .ifPresent(message ->
                        failures.putIfAbsent(result.task().cell(), task.cell().describe() + ": " + message));
    }

    private static Key keyOf(Cell cell) {
        return new Key(Pairing.of(cell), cell.horizon());
    }
}
