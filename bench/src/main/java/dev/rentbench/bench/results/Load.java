package dev.rentbench.bench.results;

import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * How busy the machine was during a benchmark run, over all the times that this was checked.
 *
 * @param busyChecks the number of checks that found the machine busy
 * @param lowestCpuShare the least share of one core, from 0 to 1, that a thread got while it wanted all of it
 * @param highestLoadAverage the system's highest load average over one minute, or NaN if it has none. It counts our own
 *     builds, and in a container it may be the host's, so it is recorded but never judged
 */
public record Load(int checks, int busyChecks, double lowestCpuShare, double highestLoadAverage) {
    public static final Load UNCHECKED = new Load(0, 0, 1, Double.NaN);

    /** A thread that gets less than this share of a core is taken to be on a busy machine. */
    public static final double BUSY_SHARE = 0.8;

    /** A run counts as busy if at least one check in this many found it so. A long run may meet a rare short spike. */
    private static final int CHECKS_PER_BUSY_ONE = 10;

    static Optional<Load> read(JsonNode stored) {
        return Optional.of(stored)
                .filter(JsonNode::isObject)
                .map(load -> new Load(
                        load.path("checks").asInt(0),
                        load.path("busy_checks").asInt(0),
                        load.path("lowest_cpu_share").asDouble(1),
                        load.path("highest_load_average").isNumber()
                                ? load.path("highest_load_average").asDouble()
                                : Double.NaN));
    }

    /** Returns the summary with one more check. */
    public Load and(boolean busy, double cpuShare, double loadAverage) {
        return new Load(
                checks + 1,
                busyChecks + (busy ? 1 : 0),
                Math.min(lowestCpuShare, cpuShare),
                Double.isNaN(highestLoadAverage) || loadAverage > highestLoadAverage
                        ? loadAverage
                        : highestLoadAverage);
    }

    public boolean wasBusy() {
        return busyChecks > 0 && (long) CHECKS_PER_BUSY_ONE * busyChecks >= checks;
    }
}
