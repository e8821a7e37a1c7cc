package dev.rentbench.core.internal.play;

import dev.rentbench.core.Mechanism;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the totals of one match: plays, wins, payments and regret. Regret needs each action's expected payoff, which
 * would be slow to add up in every period. The ledger adds it up for a whole stretch when the mechanism changes, which
 * is called settling. A period then costs one increment, and every engine does the same arithmetic in the same order.
 */
public final class Ledger implements Mechanism.Payoffs {
    private final long type;
    private final long[] plays;
    private long won;
    private long paid;

    private @Nullable Mechanism mechanism;
    private final long[] settledPlays;
    private long settledPeriods;
    private long settledPayoff;
    private long periodsToSettle;

    // The expected total payoff of each fixed action and, in the last element, of the actions that were played. Regret
    // is a small difference between totals of up to 2^62 micros, which a double would round away. Whole micros are
    // therefore summed exactly, apart from the fractions.
    private final long[] wholeMicros;
    private final double[] fractions;

    public Ledger(int actions, long type) {
        this.type = type;
        plays = new long[actions];
        settledPlays = new long[actions];
        wholeMicros = new long[actions + 1];
        fractions = new double[actions + 1];
    }

    /**
     * Sets the seller's terms for the periods recorded from now on. If they are new, it first adds up the expected
     * payoffs of the periods played under the old terms.
     */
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

    /**
     * Returns the ledger's own array of play counts, so that a hot loop can increment them without a call. Such a loop
     * reports its wins and payments through {@link #addTotals}.
     */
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

    /**
     * Returns each action's expected payment per period under the seller's current terms, in micros. The list is empty
     * if the payments vary from period to period, as they do when a price log is replayed.
     */
    List<Long> offers() {
        List<Long> payments = new ArrayList<>();
        if (mechanism != null) {
            // The first argument is the buyer's value of a win. With a value of 0, a payoff is minus the payment.
            mechanism.reportPayoffs(0, 1, 0, new Mechanism.Payoffs() {
                @Override
                public void perPeriod(int action, double meanPayoff) {
                    payments.add(Math.round(-meanPayoff));
                }

                @Override
                public void inTotal(int action, long totalPayoff) {}
            });
        }
        return List.copyOf(payments);
    }

    public long won() {
        return won;
    }

    public long paid() {
        return paid;
    }

    /**
     * Returns the regret so far, in micros: the expected total payoff of the best fixed action, less the expected total
     * payoff of the actions that were played.
     */
    public double regret() {
        settle();
        int played = plays.length;
        double regret = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < played; action++) {
            long best = wholeMicros[action];
            long actual = wholeMicros[played];
            // Two totals of opposite signs could overflow a long when subtracted, so they are subtracted as doubles.
            double whole = (best < 0) == (actual < 0) ? (double) (best - actual) : (double) best - (double) actual;
            regret = Math.max(regret, whole + (fractions[action] - fractions[played]));
        }
        return regret;
    }

    /**
     * Brings up to date the totals from which regret is computed, by adding the periods played since the last call.
     * They are the expected payoff of always playing each action, and that of the actions really played.
     */
    private void settle() {
        long periods = 0;
        for (long count : plays) {
            periods += count;
        }
        periodsToSettle = periods - settledPeriods;
        if (mechanism != null) {
            mechanism.reportPayoffs(type, settledPeriods + 1, periodsToSettle, this);
        }
        System.arraycopy(plays, 0, settledPlays, 0, plays.length);
        settledPeriods = periods;
        settledPayoff = type * won - paid;
    }

    @Override
    public void perPeriod(int action, double meanPayoff) {
        accrue(action, meanPayoff, periodsToSettle);
        accrue(plays.length, meanPayoff, plays[action] - settledPlays[action]);
    }

    @Override
    public void inTotal(int action, long totalPayoff) {
        wholeMicros[action] += totalPayoff;
        // The last element totals what the learner really earned, over all of its actions. This method is called once
        // for each action, so only the call for action 0 adds to it.
        if (action == 0) {
            wholeMicros[plays.length] += type * won - paid - settledPayoff;
        }
    }

    private void accrue(int account, double mean, long periods) {
        long whole = Math.round(mean);
        wholeMicros[account] += whole * periods;
        fractions[account] += (mean - (double) whole) * (double) periods;
    }
}
