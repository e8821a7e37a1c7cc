package dev.rentbench.audit.search;

import java.util.List;
import java.util.stream.IntStream;

/** The work that one search may still do. Each belongs to one thread, so where it stops does not depend on timing. */
public final class Allowance {
    private final Deadline deadline;
    private double work;

    public Allowance(double work, Deadline deadline) {
        this.work = work;
        this.deadline = deadline;
    }

    /** Moves this share of what is left to a new allowance. */
    public Allowance split(double share) {
        double moved = left() * share;
        work -= moved;
        return new Allowance(moved, deadline);
    }

    /** Moves all that is left to so many equal allowances. */
    public List<Allowance> divide(int parts) {
        return IntStream.range(0, parts)
                .mapToObj(part -> split(1.0 / (parts - part)))
                .toList();
    }

    public double left() {
        return Math.max(0, work);
    }

    public void spend(double units) {
        work -= units;
    }

    public boolean remains() {
        return work > 0 && !deadline.cutsShort();
    }
}
