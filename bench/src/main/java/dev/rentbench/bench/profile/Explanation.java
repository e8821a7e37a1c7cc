package dev.rentbench.bench.profile;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where one benchmark's time went in each of two revisions. Times are in nanoseconds per operation.
 *
 * @param moved the methods whose time changed by more than the noise. Those that account for most of the benchmark's
 *     change come first.
 * @param note why no method is named, or why those that are named may be wrong; otherwise empty
 */
public record Explanation(String benchmark, Side before, Side after, List<MovedMethod> moved, String note) {
    /**
     * The benchmark in one revision.
     *
     * @param nanos the time of one operation, as the comparison measured it without a profiler
     * @param profiler the name of the profiler that took the samples
     * @param stacksFile the file of collapsed stacks, relative to the output directory
     */
    public record Side(double nanos, Profile profile, int forks, String profiler, String stacksFile) {
        static Side unprofiled(double nanos) {
            return new Side(nanos, new Profile(Map.of(), 0), 0, "", "");
        }
    }

    /**
     * A method whose time changed. Its time includes that of the JDK and the libraries that it calls.
     *
     * @param low the lower end of the confidence interval of {@link #change}
     * @param high the upper end of that interval
     * @param mostlyIn the method of the JDK or a library that takes most of this method's time, if there is one
     */
    public record MovedMethod(
            String method, double before, double after, double low, double high, Optional<String> mostlyIn) {
        public double change() {
            return after - before;
        }
    }

    public boolean wasProfiled() {
        return before.forks() > 0;
    }

    /** Returns the change in the time of one operation, which is positive if the benchmark got slower. */
    public double change() {
        return after.nanos() - before.nanos();
    }
}
