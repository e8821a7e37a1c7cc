package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.Disturbances;
import dev.rentbench.bench.results.JmhJson;
import dev.rentbench.bench.results.Load;
import dev.rentbench.experiments.text.Figures;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import tools.jackson.databind.node.ObjectNode;

/**
 * Follows how busy the machine is during a benchmark run, and warns whenever it becomes busy. It probes only between
 * our builds and forks, so it never mistakes them for load and never disturbs them.
 */
public final class LoadWatch {
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(15);

    /** The machine counts as busy until this many checks in a row find it quiet, so one spell gives one warning. */
    private static final int QUIET_CHECKS = 5;

    private final Consumer<String> warn;
    private final Supplier<LoadProbe.Reading> probe;
    private final LongSupplier nanoClock;
    private Load load = Load.UNCHECKED;
    private int quietChecks = QUIET_CHECKS;
    private long probedAt;

    public LoadWatch(Consumer<String> warn) {
        this(warn, LoadProbe::take, System::nanoTime);
    }

    LoadWatch(Consumer<String> warn, Supplier<LoadProbe.Reading> probe, LongSupplier nanoClock) {
        this.warn = warn;
        this.probe = probe;
        this.nanoClock = nanoClock;
    }

    /** Probes the machine, unless that was done a moment ago. It takes under a second. */
    public void check() {
        if (load.checks() == 0 || nanoClock.getAsLong() - probedAt >= BETWEEN_PROBES.toNanos()) {
            add(probe.get(), "a test thread");
            probedAt = nanoClock.getAsLong();
        }
    }

    /** Judges the machine by the CPU time of a result that has just been measured, or of the two results of a pair. */
    public void check(List<ObjectNode> results) {
        // Load holds up both forks of a pair. If only one of them waited, its own code is the cause.
        double share = results.stream()
                .mapToDouble(result -> Disturbances.cpuShare(JmhJson.score(result, "a fork")))
                .max()
                .orElse(Double.NaN);
        if (!Double.isNaN(share)) {
            add(new LoadProbe.Reading(share, false), "the benchmark");
        }
        check();
    }

    public Load load() {
        return load;
    }

    boolean isBusy() {
        return quietChecks < QUIET_CHECKS;
    }

    private void add(LoadProbe.Reading reading, String subject) {
        double average = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        if (reading.isBusy() && !isBusy()) {
            warn.accept("the machine is busy" + (load.checks() == 0 ? "" : " now") + ", so timings will be noisy: "
                    + (reading.cpuShare() < Load.BUSY_SHARE
                            ? subject + " got only " + Figures.percent(reading.cpuShare()) + " of a core"
                            : "other programs want every core")
                    + ". " + Disturbances.ADVICE);
        }
        quietChecks = reading.isBusy() ? 0 : quietChecks + 1;
        load = load.and(reading.isBusy(), reading.cpuShare(), average < 0 ? Double.NaN : average);
    }
}
