package dev.rentbench.audit.search;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The work that one search may still do. An allowance is used by only one thread, so the point at which the search
 * stops does not depend on how threads are scheduled.
 */
public final class Allowance {
    private final Deadline deadline;
    private double work;

    public Allowance(double work, Deadline deadline) {
        this.work = work;
        this.deadline = deadline;
    }

    /** Takes this share of the remaining work out of this allowance, and returns it as a new allowance. */
    public Allowance split(double share) {
        double moved = left() * share;
        work -= moved;
        return new Allowance(moved, deadline);
    }

    /** Takes all the remaining work out of this allowance, and returns it as {@code parts} equal allowances. */
    public List<Allowance> divide(int parts) {
        return IntStream.range(0, parts)
                .mapToObj(part -> split(1.0 / (parts - part)))
                .toList();
    }

    public double left() {
        return Math.max(0, work);
    }

    /** Deducts work that has been done. A negative amount gives back work that another allowance did not use. */
    public void spend(double units) {
        work -= units;
    }

    public boolean remains() {
        return work > 0 && !deadline.cutsShort();
    }
}
