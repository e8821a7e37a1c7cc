package dev.rentbench.core.spi;

import dev.rentbench.core.Outcome;
import java.util.Arrays;

/**
 * Running totals for each action: its number of plays, its number of wins, and its payments in micros. The totals are
 * updated in place and no method allocates memory, so they can be used in every period.
 *
 * @since release 2
 */
public final class Tallies {
    /**
     * The number of array elements for each action. Its three totals are padded to four, so that computing an index
     * takes a shift and not a multiplication.
     */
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

    /** Adds {@code times} plays of the action, each of which had this packed {@link Outcome}. */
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

    /** Returns the agent's total gain from the action, in micros: {@code type} for each win, minus the payments. */
    public long payoff(int action, long type) {
        return type * won(action) - paid(action);
    }
}
