package dev.rentbench.core.internal.play;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Replay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact account of a match. Expected payoffs, which regret is made of, are settled only when the mechanism
 * changes, so a period costs one increment and every engine does the same arithmetic in the same order.
 */
public final class Ledger {
    private final long type;
    private final long[] plays;
    private long won;
    private long paid;

    private @Nullable Mechanism mechanism;
    private final long[] settledPlays;
    private long settledPeriods;
    private long settledPayoff;

    // Expected payoffs of each fixed action and, last, of the actions played. Whole micros are kept apart from
    // fractions so that regret, a small difference of totals near 2^62, stays exact.
    private final long[] wholeMicros;
    private final double[] fractions;

    public Ledger(int actions, long type) {
        this.type = type;
        plays = new long[actions];
        settledPlays = new long[actions];
        wholeMicros = new long[actions + 1];
        fractions = new double[actions + 1];
    }

    /** Makes this the mechanism of all periods recorded from now on. */
    public void offer(Mechanism next) {
        if (next != mechanism) {
            settle();
            mechanism = next;
        }
    }

    public void record(int action, long plays, long won, long paid) {
        this.plays[action] += plays;
        addTotals(won, paid);
    }

    /** The live counts, for a loop that increments them itself and reports the rest to {@link #addTotals}. */
    long[] playCounters() {
        return plays;
    }

    public void addTotals(long won, long paid) {
        this.won += won;
        this.paid += paid;
    }

    public List<Long> plays() {
        return Arrays.stream(plays).boxed().toList();
    }

    /** Each action's expected payment under the menu in force; empty for a replay. */
    List<Long> offers() {
        return mechanism instanceof Menu menu
                ? IntStream.range(0, plays.length)
                        .mapToObj(action -> Math.round(-menu.lottery(action).meanPayoff(0)))
                        .toList()
                : List.of();
    }

    public long won() {
        return won;
    }

    public long paid() {
        return paid;
    }

    /** The best fixed action's expected total less that of the actions played, in micros. */
    public double regret() {
        settle();
        int played = plays.length;
        double regret = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < played; action++) {
            long best = wholeMicros[action];
            long actual = wholeMicros[played];
            // Totals of opposite signs can differ by more than a long holds.
            double whole = (best < 0) == (actual < 0) ? (double) (best - actual) : (double) best - (double) actual;
            regret = Math.max(regret, whole + (fractions[action] - fractions[played]));
        }
        return regret;
    }

    private void settle() {
        int played = plays.length;
        long periods = -settledPeriods;
        for (long count : plays) {
            periods += count;
        }
        long payoff = type * won - paid;
        if (mechanism instanceof Menu menu) {
            for (int action = 0; action < played; action++) {
                double mean = menu.lottery(action).meanPayoff(type);
                accrue(action, mean, periods);
                accrue(played, mean, plays[action] - settledPlays[action]);
            }
        } else if (mechanism instanceof Replay replay) {
            for (int action = 0; action < played; action++) {
                wholeMicros[action] += replay.totalPayoff(action, type, settledPeriods + 1, periods);
            }
            wholeMicros[played] += payoff - settledPayoff;
        }
        System.arraycopy(plays, 0, settledPlays, 0, played);
        settledPeriods += periods;
        settledPayoff = payoff;
    }

    private void accrue(int account, double mean, long periods) {
        long whole = Math.round(mean);
        wholeMicros[account] += whole * periods;
        fractions[account] += (mean - (double) whole) * (double) periods;
    }
}
