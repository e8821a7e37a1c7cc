package dev.rentbench.bench.results;

import java.util.Map;

/** Converts between JMH's units for time per operation and operations per time, such as ns/op and ops/s. */
final class Units {
    private static final Map<String, Double> NANOS = Map.of(
            "ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "min", 6e10, "hr", 3.6e12,
            "day", 8.64e13);

    private Units() {}

    static boolean isTimed(String unit) {
        return !Double.isNaN(toBase(unit));
    }

    static boolean isThroughput(String unit) {
        return unit.startsWith("ops/");
    }

    /** Returns the factor that converts a score from one unit to the other, or NaN if there is no such factor. */
    static double factor(String from, String to) {
        if (from.equals(to)) {
            return 1;
        }
        return isThroughput(from) == isThroughput(to) ? toBase(from) / toBase(to) : Double.NaN;
    }

    /** Returns the factor that converts a score in this unit to ns/op or ops/ns, or NaN if the unit is unknown. */
    private static double toBase(String unit) {
        return isThroughput(unit)
                ? 1 / NANOS.getOrDefault(unit.substring(4), Double.NaN)
                : NANOS.getOrDefault(unit.replaceFirst("/op$", ""), Double.NaN);
    }
}
