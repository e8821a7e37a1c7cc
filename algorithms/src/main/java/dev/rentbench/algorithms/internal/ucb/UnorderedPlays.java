package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Binomial;
import dev.rentbench.core.random.Multinomial;
import dev.rentbench.core.spi.Envelope;
import org.apache.commons.rng.UniformRandomProvider;

/** Consecutive plays of one action whose outcomes are known but not yet their order. */
final class UnorderedPlays {
    private final long type;
    private int[] outcomes = new int[0];
    private long[] counts = new long[0];
    private long[] earlyCounts = new long[0];
    private int kinds;
    private long plays;
    private long won;
    private long paid;

    UnorderedPlays(long type) {
        this.type = type;
    }

    long plays() {
        return plays;
    }

    long won() {
        return won;
    }

    long paid() {
        return paid;
    }

    long payoff() {
        return type * won - paid;
    }

    /** Becomes so many fresh draws from the lottery. */
    void draw(Lottery lottery, Multinomial sampler, long draws, UniformRandomProvider random) {
        reset(lottery.size());
        sampler.sample(random, draws, earlyCounts);
        for (int i = 0; i < lottery.size(); i++) {
            append(lottery.outcome(i), earlyCounts[i]);
        }
    }

    /**
     * Sends each play to the early or the late part on the toss of a coin. That is the first bit of a uniform sort
     * key, so repeated splitting puts the plays in a uniformly random order.
     */
    void split(UniformRandomProvider random) {
        for (int i = 0; i < kinds; i++) {
            earlyCounts[i] = kinds == 1 ? counts[i] / 2 : Binomial.heads(random, counts[i]);
        }
    }

    /** Becomes one part of a batch that has been split. */
    void becomePart(UnorderedPlays whole, boolean early) {
        reset(whole.kinds);
        for (int i = 0; i < whole.kinds; i++) {
            append(whole.outcomes[i], early ? whole.earlyCounts[i] : whole.counts[i] - whole.earlyCounts[i]);
        }
    }

    /** How far, in micros, the running payoff can fall below the straight line from the batch's start to its end. */
    long deepestDip() {
        if (kinds == 1) {
            return 0;
        }
        double mean = (double) payoff() / (double) plays;
        double squares = 0;
        double distances = 0;
        for (int i = 0; i < kinds; i++) {
            double distance = Math.abs((double) Outcome.payoff(outcomes[i], type) - mean);
            distances += (double) counts[i] * distance;
            squares += (double) counts[i] * distance * distance;
        }
        // The lesser of a sure bound, with every loss first, and Doob's inequality; rounded up.
        return 1 + (long) Math.min(distances / 2, Math.sqrt(2 * Envelope.LOG_ODDS * squares));
    }

    private void reset(int capacity) {
        if (outcomes.length < capacity) {
            outcomes = new int[capacity];
            counts = new long[capacity];
            earlyCounts = new long[capacity];
        }
        kinds = 0;
        plays = 0;
        won = 0;
        paid = 0;
    }

    private void append(int outcome, long count) {
        outcomes[kinds] = outcome;
        counts[kinds] = count;
        kinds += Long.signum(count);
        plays += count;
        won += count * Outcome.won(outcome);
        paid += count * Outcome.paid(outcome);
    }
}
