package dev.rentbench.bench.measure;

import com.sun.management.ThreadMXBean;
import dev.rentbench.bench.experiment.Plan;
import dev.rentbench.bench.sweep.Task;
import dev.rentbench.bench.sweep.Workers;
import dev.rentbench.reports.results.Cell;
import dev.rentbench.reports.results.Played;
import dev.rentbench.reports.text.Figures;
import dev.rentbench.reports.text.Grid;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** Adds up each pairing's time, leapt periods and allocation, on the threads that play its matches. */
public final class PairingCosts implements Workers.Listener {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<String> HEADER = List.of(
            "learner",
            "principal",
            "engine",
            "seconds",
            "share of time",
            "ns a period",
            "leapt",
            "bytes a match",
            "bytes a period");

    private record Cost(double matches, double nanos, double periods, double leapt, double bytes) {
        Cost plus(Cost other) {
            return new Cost(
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

    /** Passes all that it hears on to {@code next}. */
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
        Cell cell = plan.fixtures().get(result.task().cell()).cell();
        for (Played played : result.played()) {
            Cost cost = new Cost(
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

    /** The dearest pairing first. */
    public Grid table() {
        double total = costs.values().stream().mapToDouble(Cost::nanos).sum();
        Grid grid = new Grid(HEADER);
        costs.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().nanos()))
                .forEach(entry -> {
                    Cost cost = entry.getValue();
                    double leapt = cost.leapt() / cost.periods();
                    grid.add(Stream.concat(
                                    entry.getKey().stream().map(Grid::text),
                                    Stream.of(
                                            Grid.compact(cost.nanos() / 1e9),
                                            Grid.percent(cost.nanos() / total),
                                            Grid.compact(cost.nanos() / cost.periods()),
                                            Grid.number(Figures.significant(100 * leapt, 8) + "%", leapt),
                                            Grid.compact(cost.bytes() / cost.matches()),
                                            Grid.compact(cost.bytes() / cost.periods())))
                            .toList());
                });
        return grid;
    }
}
