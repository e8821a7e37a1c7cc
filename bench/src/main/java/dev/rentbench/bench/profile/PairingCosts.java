package dev.rentbench.bench.profile;

import com.sun.management.ThreadMXBean;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.sweep.Task;
import dev.rentbench.experiments.sweep.Workers;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;

/**
 * Adds up the time, leapt periods and allocated bytes of each pairing of a learner and a principal during a sweep. Its
 * listener methods must be called on the thread that plays the task, because allocation is counted per thread.
 */
public final class PairingCosts implements Workers.Listener {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /**
     * The totals over all matches of one learner against one principal (seller) on one simulation engine. {@code leapt}
     * counts the periods that were skipped in blocks instead of being simulated one at a time.
     */
    public record Cost(
            String learner,
            String principal,
            String engine,
            double matches,
            double nanos,
            double periods,
            double leapt,
            double bytes) {
        private Cost plus(Cost other) {
            return new Cost(
                    learner,
                    principal,
                    engine,
                    matches + other.matches,
                    nanos + other.nanos,
                    periods + other.periods,
                    leapt + other.leapt,
                    bytes + other.bytes);
        }
    }

    private final Plan plan;
    private final Workers.Listener next;
    private final Map<List<String>, Cost> costs = new ConcurrentHashMap<>();
    private final Map<Thread, Long> bytesAtStart = new ConcurrentHashMap<>();
    private final Set<String> failures = ConcurrentHashMap.newKeySet();

    /** Creates a listener that also forwards every event to {@code next}. */
    public PairingCosts(Plan plan, Workers.Listener next) {
        this.plan = plan;
        this.next = next;
    }

    @Override
    public LongConsumer started(Task task) {
        LongConsumer progress = next.started(task);
        bytesAtStart.put(Thread.currentThread(), THREADS.getCurrentThreadAllocatedBytes());
        return progress;
    }

    @Override
    public void finished(Task.Result result) {
        long bytes = THREADS.getCurrentThreadAllocatedBytes() - bytesAtStart.getOrDefault(Thread.currentThread(), 0L);
        Cell cell = plan.cells().get(result.task().cell()).cell();
        for (PlayedMatch played : result.played()) {
            Cost cost = new Cost(
                    cell.learner(),
                    cell.principal(),
                    cell.engine(),
                    1,
                    (double) played.nanos(),
                    (double) cell.horizon(),
                    (double) played.result().leapt(),
                    (double) bytes / result.played().size());
            costs.merge(List.of(cell.learner(), cell.principal(), cell.engine()), cost, Cost::plus);
        }
        result.failures().values().stream()
                .findFirst()
                .ifPresent(message -> failures.add(cell.describe() + ": " + message));
        next.finished(result);
    }

    public List<String> failures() {
        return failures.stream().sorted().toList();
    }

    /** Returns the totals for each combination of learner, principal and engine, the most time-consuming first. */
    public List<Cost> costs() {
        return costs.values().stream()
                .sorted(Comparator.comparingDouble(cost -> -cost.nanos()))
                .toList();
    }
}
