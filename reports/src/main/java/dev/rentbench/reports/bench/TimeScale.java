package dev.rentbench.reports.bench;

import java.util.stream.Stream;

/** A unit of time per operation, and the nanoseconds in it. */
record TimeScale(String unit, double nanos) {
    /** Returns the largest unit in which this many nanoseconds are at least 1. */
    static TimeScale fitting(double nanos) {
        return Stream.of(new TimeScale("s/op", 1e9), new TimeScale("ms/op", 1e6), new TimeScale("us/op", 1e3))
                .filter(scale -> nanos >= scale.nanos)
                .findFirst()
                .orElse(new TimeScale("ns/op", 1));
    }

    double of(double nanoseconds) {
        return nanoseconds / nanos;
    }
}
