package dev.rentbench.audit.search;

import java.util.concurrent.atomic.AtomicBoolean;

/** A limit on time. It is the only thing that can make an audit differ between machines, so it notes when it bites. */
public final class Deadline {
    private final long start;
    private final double seconds;
    private final AtomicBoolean bit;

    private Deadline(long start, double seconds, AtomicBoolean bit) {
        this.start = start;
        this.seconds = seconds;
        this.bit = bit;
    }

    public static Deadline after(double seconds) {
        return new Deadline(System.nanoTime(), seconds, new AtomicBoolean());
    }

    public static Deadline none() {
        return after(Double.POSITIVE_INFINITY);
    }

    /** The same start, with this share of the time. Its bite counts as this one's. */
    public Deadline first(double share) {
        return new Deadline(start, seconds * share, bit);
    }

    public double secondsLeft() {
        return seconds - (double) (System.nanoTime() - start) / 1e9;
    }

    /** Ask only when the answer decides whether work is done. */
    public boolean cutsShort() {
        boolean passed = secondsLeft() < 0;
        if (passed) {
            bit.set(true);
        }
        return passed;
    }

    /** How many of so many tasks of this length fit. */
    public int affordable(int tasks, double secondsEach) {
        int fitting = (int) Math.max(0, Math.min(tasks, secondsLeft() / secondsEach));
        if (fitting < tasks) {
            bit.set(true);
        }
        return fitting;
    }

    public boolean hasBitten() {
        return bit.get();
    }
}
