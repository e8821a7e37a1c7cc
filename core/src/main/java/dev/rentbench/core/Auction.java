package dev.rentbench.core;

/** An auction against a market price. Action a ≥ 1 wins when its bid is at least the price. */
public final class Auction {
    private final int[] bids;
    private final boolean firstPrice;

    /**
     * Takes a bid in micros for each action; that of action 0 is not used.
     *
     * @param firstPrice whether a winner pays its bid rather than the market price
     */
    public Auction(int[] bids, boolean firstPrice) {
        for (int bid : bids) {
            Outcome.of(true, bid);
        }
        this.bids = bids.clone();
        this.firstPrice = firstPrice;
    }

    public int actions() {
        return bids.length;
    }

    /** The action's {@link Outcome} at a market price in micros, which may be above every bid. */
    public int outcome(int action, int price) {
        int bid = bids[action];
        int wins = ~((bid - price) | (action - 1)) >> 31;
        return ((firstPrice ? bid : price) << 1 | 1) & wins;
    }
}
