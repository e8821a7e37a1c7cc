package dev.rentbench.bench.profile;

import dev.rentbench.bench.profile.PairingCosts.Pairing;
import dev.rentbench.bench.profile.PairingCosts.Row;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that was measured in one profiled sweep.
 *
 * @param rows the cost of each pairing at each horizon, with the most CPU time first
 * @param profiler the name of the profiler that took the samples
 * @param jvmCpuNanos the CPU time of the whole JVM during the sweep, with its compiler and garbage collector
 * @param stopped whether the sweep was stopped before its end
 */
public record SweepProfile(
        List<Row> rows, Profile samples, String profiler, double jvmCpuNanos, Conditions conditions, boolean stopped) {
    /** Wall time counts as far above CPU time from this ratio on. */
    private static final double FAR_ABOVE = 1.5;

    /** Matches that waited for less than this in all are too short to judge the machine by. */
    private static final double LEAST_WAIT_NANOS = 2e8;

    /**
     * How the sweep was run.
     *
     * @param hasProcesses whether a learner runs as another program
     * @param hasPlugIns whether the user's own jars are loaded
     */
    public record Conditions(int threads, int cores, boolean hasProcesses, boolean hasPlugIns) {}

    /** The likely reason why matches took far more wall time than CPU time. */
    public enum Wait {
        OTHER_PROGRAM,
        MORE_THREADS_THAN_CORES,
        /** The JVM's compiler and garbage collector used enough CPU time to account for the difference. */
        JVM_THREADS,
        BUSY_MACHINE
    }

    public Cost total() {
        return rows.stream().map(Row::cost).reduce(Cost.NONE, Cost::plus);
    }

    /** Returns each pairing's totals over its finished matches at all horizons, with the most wall time first. */
    public List<Map.Entry<Pairing, Cost>> pairings() {
        Map<Pairing, Cost> totals = new LinkedHashMap<>();
        rows.stream().filter(Row::finished).forEach(row -> totals.merge(row.pairing(), row.cost(), Cost::plus));
        return totals.entrySet().stream()
                .sorted(Comparator.comparingDouble(total -> -total.getValue().wallNanos()))
                .toList();
    }

    /** Returns why the matches' wall time is far above their CPU time, or nothing if it is not. */
    public Optional<Wait> waiting() {
        Cost total = total();
        if (total.wallNanos() < FAR_ABOVE * total.cpuNanos()
                || total.wallNanos() - total.cpuNanos() < LEAST_WAIT_NANOS) {
            return Optional.empty();
        }
        if (conditions.hasProcesses()) {
            return Optional.of(Wait.OTHER_PROGRAM);
        }
        if (conditions.threads() > conditions.cores()) {
            return Optional.of(Wait.MORE_THREADS_THAN_CORES);
        }
        return Optional.of(total.wallNanos() < FAR_ABOVE * jvmCpuNanos ? Wait.JVM_THREADS : Wait.BUSY_MACHINE);
    }
}
