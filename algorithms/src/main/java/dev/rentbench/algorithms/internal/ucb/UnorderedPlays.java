package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Binomial;
import dev.rentbench.core.random.Multinomial;
import dev.rentbench.core.spi.Envelope;
import org.apache.commons.rng.UniformRandomProvider;

/** A batch of consecutive plays of one action. The count of each outcome is known, but their order is not yet drawn. */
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

    /** Replaces this batch's contents with {@code draws} new outcomes drawn from the lottery. */
    void draw(Lottery lottery, Multinomial sampler, long draws, UniformRandomProvider random) {
        reset(lottery.size());
        sampler.sample(random, draws, earlyCounts);
        for (int i = 0; i < lottery.size(); i++) {
            append(lottery.outcome(i), earlyCounts[i]);
        }
    }

    /**
     * Assigns each play to the earlier or the later part of the batch by a fair coin toss. Each toss acts as one bit of
     * a random sort key, so repeated splitting puts the plays in a uniformly random order. If all the plays have the
     * same outcome, their order does not matter, and the batch is simply halved.
     */
    void split(UniformRandomProvider random) {
        for (int i = 0; i < kinds; i++) {
            earlyCounts[i] = kinds == 1 ? counts[i] / 2 : Binomial.heads(random, counts[i]);
        }
    }

    /** Replaces this batch's contents with the earlier or the later part of a batch that has been {@link #split}. */
    void becomePart(UnorderedPlays whole, boolean early) {
        reset(whole.kinds);
        for (int i = 0; i < whole.kinds; i++) {
            append(whole.outcomes[i], early ? whole.earlyCounts[i] : whole.counts[i] - whole.earlyCounts[i]);
        }
    }

    /**
     * Returns a bound, in micros, on how far the running total of payoffs falls below the straight line from the
     * batch's start to its end. A random order of the plays exceeds the bound with negligible probability.
     */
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
        // Take the smaller of two bounds, rounded up. The first is certain: it assumes that all the below-average
        // outcomes come first. The second holds with overwhelming probability, by Doob's inequality.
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
