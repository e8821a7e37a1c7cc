package dev.rentbench.core;

import java.util.Arrays;

/** A mechanism that holds an auction at the t-th of a list of prices in period t, and starts again at the end. */
public final class Replay implements Mechanism {
    private final Auction auction;
    private final int[] prices;

    /** Takes prices in micros. */
    public Replay(Auction auction, int[] prices) {
        if (prices.length == 0 || Arrays.stream(prices).anyMatch(price -> price < 0)) {
            throw new BadInputException("a replay needs at least one price, and none below 0");
        }
        this.auction = auction;
        this.prices = prices.clone();
    }

    @Override
    public int actions() {
        return auction.actions();
    }

    @Override
    public int outcome(int action, long period, long randomBits) {
        return auction.outcome(action, prices[(int) ((period - 1) % prices.length)]);
    }

    /** The total of θ·x − p, in micros, from playing one action in each of a run of periods. */
    public long totalPayoff(int action, long type, long firstPeriod, long periods) {
        long laps = periods / prices.length;
        long total = laps == 0 ? 0 : laps * payoffOver(action, type, 1, prices.length);
        return total + payoffOver(action, type, firstPeriod, periods % prices.length);
    }

    private long payoffOver(int action, long type, long firstPeriod, long periods) {
        long total = 0;
        for (long period = firstPeriod; period < firstPeriod + periods; period++) {
            total += Outcome.payoff(outcome(action, period, 0), type);
        }
        return total;
    }
}
