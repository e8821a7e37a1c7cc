package dev.rentbench.experiments.sweep;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.spi.lanes.VectorSupport;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PlannedCell;
import dev.rentbench.experiments.results.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a plan that have no stored result yet. They are handed out as tasks, starting with the matches that
 * are expected to take longest.
 */
public final class Backlog {
    /**
     * A task's results stay in memory until the task ends. This limit bounds that memory, and the work that is lost if
     * the JVM is killed.
     */
    private static final int MAX_MATCHES_PER_TASK = 4096;

    /** The number of replications that the lanes engine plays side by side. */
    static final int LANES_PER_TASK = 64;

    private final List<PlannedCell> cells;

    /** For each group of repeated matches, the numbers of those that are already stored, or null if none is. */
    private final @Nullable BitSet[] finished;

    private final int[] missing;

    public Backlog(Plan plan, Function<Cell, BitSet> stored) {
        cells = plan.cells();
        int replications = plan.experiment().replications();
        finished = new BitSet[cells.size()];
        missing = new int[finished.length];
        for (int cell = 0; cell < finished.length; cell++) {
            BitSet numbers = stored.apply(cells.get(cell).cell());
            missing[cell] = replications - numbers.get(1, replications + 1).cardinality();
            finished[cell] = numbers.isEmpty() ? null : numbers;
        }
    }

    public static Backlog all(Plan plan) {
        return new Backlog(plan, cell -> new BitSet(0));
    }

    public int missing(int cell) {
        return missing[cell];
    }

    public long missing() {
        return Arrays.stream(missing).asLongStream().sum();
    }

    public Iterator<Task> tasks(Workers workers) {
        int[] order = IntStream.range(0, missing.length)
                .filter(cell -> missing[cell] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(cell -> -Forecast.guess(cells.get(cell)))
                        .thenComparingLong(cell -> -cells.get(cell).cell().horizon()))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Iterator<>() {
            private int position;
            private int handedOut;
            private int replication;

            @Override
            public boolean hasNext() {
                return position < order.length;
            }

            @Override
            public Task next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int cell = order[position];
                BitSet stored = finished[cell];
                List<Integer> replications = new ArrayList<>();
                for (int left = Math.min(taskSize(cell, workers), missing[cell] - handedOut); left > 0; left--) {
                    replication = stored == null ? replication + 1 : stored.nextClearBit(replication + 1);
                    replications.add(replication);
                }
                handedOut += replications.size();
                if (handedOut == missing[cell]) {
                    position++;
                    handedOut = 0;
                    replication = 0;
                }
                return new Task(cell, replications);
            }
        };
    }

    private int taskSize(int cell, Workers workers) {
        PlannedCell planned = cells.get(cell);
        int efficientSize = (int) Math.max(
                1, Math.min(MAX_MATCHES_PER_TASK, (double) workers.taskNanos() / Forecast.cautiousGuess(planned)));
        if (planned.engine() != Engine.LANES) {
            return efficientSize;
        }
        // The LANES engine plays matches side by side in the CPU's vector registers, and is fastest with many at once,
        // but every worker should still get a task. The size is then rounded up to fill whole vectors.
        int share = Math.min(LANES_PER_TASK, Math.max(1, missing[cell] / workers.parallelism()));
        int size = Math.max(share, efficientSize);
        return size + Math.floorMod(-size, VectorSupport.width());
    }
}
