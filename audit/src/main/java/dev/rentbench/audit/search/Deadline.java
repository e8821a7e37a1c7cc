package dev.rentbench.audit.search;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A limit on elapsed time. A deadline is the only thing that can make an audit differ between machines, so it records
 * whether it has ever cut work short.
 */
public final class Deadline {
    private final long start;
    private final double seconds;
    private final AtomicBoolean cutShort;

    private Deadline(long start, double seconds, AtomicBoolean cutShort) {
        this.start = start;
        this.seconds = seconds;
        this.cutShort = cutShort;
    }

    public static Deadline after(double seconds) {
        return new Deadline(System.nanoTime(), seconds, new AtomicBoolean());
    }

    public static Deadline none() {
        return after(Double.POSITIVE_INFINITY);
    }

    /**
     * Returns an earlier deadline that allows only the first {@code share} of this deadline's time. If either deadline
     * cuts work short, both report it.
     */
    public Deadline first(double share) {
        return new Deadline(start, seconds * share, cutShort);
    }

    public double secondsLeft() {
        return seconds - (double) (System.nanoTime() - start) / 1e9;
    }

    /**
     * Returns whether time is up, and if so records that work was cut short. Call it only when a true result makes the
     * caller skip work, or the user will get a false warning.
     */
    public boolean cutsShort() {
        boolean passed = secondsLeft() < 0;
        if (passed) {
            cutShort.set(true);
        }
        return passed;
    }

    /** Returns how many of the tasks fit in the remaining time. If not all fit, it records that work was cut short. */
    public int affordable(int tasks, double secondsEach) {
        int fitting = (int) Math.max(0, Math.min(tasks, secondsLeft() / secondsEach));
        if (fitting < tasks) {
            cutShort.set(true);
        }
        return fitting;
    }

    public boolean hasCutShort() {
        return cutShort.get();
    }
}
