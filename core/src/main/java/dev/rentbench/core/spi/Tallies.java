package dev.rentbench.core.spi;

import dev.rentbench.core.Outcome;
import java.util.Arrays;

/** Each action's plays, wins and payments in micros. Mutable, and made for the period loop: nothing here allocates. */
public final class Tallies {
    /** Three totals an action, padded to a power of two so that indexing is a shift. */
    private static final int STRIDE = 4;

    private final long[] cells;

    public Tallies(int actions) {
        cells = new long[actions * STRIDE];
    }

    public int actions() {
        return cells.length / STRIDE;
    }

    public void add(int action, long plays, long won, long paid) {
        long[] cells = this.cells;
        int at = action * STRIDE;
        cells[at] += plays;
        cells[at + 1] += won;
        cells[at + 2] += paid;
    }

    /** Adds so many plays that each brought this {@link Outcome}. */
    public void addOutcome(int action, int outcome, long times) {
        add(action, times, times * Outcome.won(outcome), times * Outcome.paid(outcome));
    }

    public void addAll(Tallies other) {
        for (int i = 0; i < cells.length; i++) {
            cells[i] += other.cells[i];
        }
    }

    public void copyFrom(Tallies other) {
        System.arraycopy(other.cells, 0, cells, 0, cells.length);
    }

    public void clear() {
        Arrays.fill(cells, 0);
    }

    public long plays(int action) {
        return cells[action * STRIDE];
    }

    public long won(int action) {
        return cells[action * STRIDE + 1];
    }

    public long paid(int action) {
        return cells[action * STRIDE + 2];
    }

    /** The total of θ·x − p, in micros. */
    public long payoff(int action, long type) {
        return type * won(action) - paid(action);
    }
}
