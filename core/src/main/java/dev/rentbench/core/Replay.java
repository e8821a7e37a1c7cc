package dev.rentbench.core;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A mechanism that replays a list of market prices in order, holding one auction a period. After the last price it
 * starts again from the first. One pass through the list is called a lap.
 *
 * @since release 1
 */
public final class Replay implements Mechanism {
    /** A cap on repeat counts, in periods. No match is this long, and sums of capped counts cannot overflow. */
    private static final long BEYOND_ANY_HORIZON = 2 * Game.MAX_HORIZON;

    private final Auction auction;
    private final int[] prices;
    /**
     * For each row of prices, how many periods of a lap have passed when the row ends. The array is null if every row
     * lasts one period.
     */
    private final long @Nullable [] ends;

    private final long lapPeriods;

    /** Makes a replay that uses each of these market prices, in micros, for one period, in order. */
    public Replay(Auction auction, int[] prices) {
        this(auction, prices, (long[]) null);
    }

    /**
     * Makes a replay that holds each price for several periods running. {@code repeats} maps a price's index, counted
     * from 0, to its number of periods, which must be at least 1.
     *
     * @since release 2
     */
    public static Replay repeating(Auction auction, int[] prices, IntToLongFunction repeats) {
        long[] ends = new long[prices.length];
        long end = 0;
        for (int row = 0; row < ends.length; row++) {
            long periods = repeats.applyAsLong(row);
            if (periods < 1) {
                throw new BadInputException("a price must be repeated at least once, not " + periods + " times");
            }
            end += end < BEYOND_ANY_HORIZON ? Math.min(periods, BEYOND_ANY_HORIZON) : 1;
            ends[row] = end;
        }
        return new Replay(auction, prices, ends);
    }

    private Replay(Auction auction, int[] prices, long @Nullable [] ends) {
        if (prices.length == 0 || Arrays.stream(prices).anyMatch(price -> price < 0)) {
            throw new BadInputException("a replay needs at least one price, and none below 0");
        }
        this.auction = auction;
        this.prices = prices.clone();
        this.ends = ends;
        this.lapPeriods = ends == null ? prices.length : ends[ends.length - 1];
    }

    @Override
    public int actions() {
        return auction.actions();
    }

    @Override
    public int outcome(int action, long period, long randomBits) {
        return auction.outcome(action, prices[rowAt((period - 1) % lapPeriods)]);
    }

    /**
     * {@inheritDoc}
     *
     * @since release 3
     */
    @Override
    public void reportPayoffs(long type, long firstPeriod, long periods, Payoffs payoffs) {
        for (int action = 0; action < actions(); action++) {
            payoffs.inTotal(action, totalPayoff(action, type, firstPeriod, periods));
        }
    }

    /** Returns the value won less the prices paid, in micros, if the action is played in every period of a stretch. */
    public long totalPayoff(int action, long type, long firstPeriod, long periods) {
        long laps = periods / lapPeriods;
        long total = laps == 0 ? 0 : laps * payoffOver(action, type, 0, lapPeriods);
        long from = (firstPeriod - 1) % lapPeriods;
        long to = from + periods % lapPeriods;
        total += payoffOver(action, type, from, Math.min(to, lapPeriods));
        return total + payoffOver(action, type, 0, to - lapPeriods);
    }

    private int rowAt(long position) {
        if (ends == null) {
            return (int) position;
        }
        int found = Arrays.binarySearch(ends, position);
        return found < 0 ? -found - 1 : found + 1;
    }

    /**
     * Returns the action's total payoff, in micros, over part of one pass through the list of prices: from position
     * {@code from} up to but excluding position {@code to}. Positions count periods from 0, and an empty or reversed
     * range gives 0.
     */
    private long payoffOver(int action, long type, long from, long to) {
        long total = 0;
        long position = from;
        for (int row = rowAt(from); position < to; row++) {
            long end = ends == null ? position + 1 : Math.min(to, ends[row]);
            total += (end - position) * Outcome.payoff(auction.outcome(action, prices[row]), type);
            position = end;
        }
        return total;
    }
}
