package dev.rentbench.core;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** A mechanism that holds an auction at the t-th of a list of prices in period t, and starts again at the end. */
public final class Replay implements Mechanism {
    /** No match gets this far, and sums up to it cannot overflow. */
    private static final long BEYOND_ANY_HORIZON = 2 * Game.MAX_HORIZON;

    private final Auction auction;
    private final int[] prices;
    /** For each row, the periods of a lap that have passed when it ends. Null if each lasts one. */
    private final long @Nullable [] ends;

    private final long lap;

    /** Takes prices in micros. */
    public Replay(Auction auction, int[] prices) {
        this(auction, prices, (long[]) null);
    }

    /** Holds the price of each row, counted from 0, for as many periods as {@code repeats} gives it: 1 or more. */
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
        this.lap = ends == null ? prices.length : ends[ends.length - 1];
    }

    @Override
    public int actions() {
        return auction.actions();
    }

    @Override
    public int outcome(int action, long period, long randomBits) {
        return auction.outcome(action, prices[rowAt((period - 1) % lap)]);
    }

    /** The total of θ·x − p, in micros, from playing one action in each of a run of periods. */
    public long totalPayoff(int action, long type, long firstPeriod, long periods) {
        long laps = periods / lap;
        long total = laps == 0 ? 0 : laps * payoffOver(action, type, 0, lap);
        long from = (firstPeriod - 1) % lap;
        long to = from + periods % lap;
        return total + payoffOver(action, type, from, Math.min(to, lap)) + payoffOver(action, type, 0, to - lap);
    }

    private int rowAt(long position) {
        if (ends == null) {
            return (int) position;
        }
        int found = Arrays.binarySearch(ends, position);
        return found < 0 ? -found - 1 : found + 1;
    }

    /** Between two positions within a lap. */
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
